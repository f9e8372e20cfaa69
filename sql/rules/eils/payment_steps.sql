-- The MW-hours left after each cause. Missing readings take their share of what availability lacked.
with steps as (
    select resource, time_period, quantity, wide(a.mw) * a.hours as awarded, factor,
           coalesce(at_most(ratio(missing_intervals * denominator, counted_intervals * (denominator - numerator)), 1), 0)
               as missing_share
    from availability a
    join delivered_capacity using (resource, time_period)
)
select resource, time_period, 1 as step, 'missing_readings' as cause,
       round(awarded * round(1 - (1 - wide(factor)) * missing_share, 6), 6) as quantity
from steps
union all
select resource, time_period, 2, 'availability', round(awarded * factor, 6) from steps
union all
select resource, time_period, 3, 'event_performance', quantity from steps
