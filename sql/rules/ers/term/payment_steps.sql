-- The MW-hours left after each cause: first on the award's own factors, then on the portfolio's, before and after
-- its squaring and reductions, and last with the test factor.
with steps as (
    select contract_period, resource, time_period, d.quantity, wide(d.mw) * d.hours as awarded, d.availability_weight as w,
           blended_factor, p.availability, p.performance, coalesce(event_factor, 1) as own_performance,
           if(relieved, 1, a.factor) as own_availability, if(relieved, 1, factor_after_missing) as after_missing
    from delivered_capacity d
    join ers_portfolios p using (contract_period, qse, service)
    join ers_resources using (contract_period, resource)
    join availability_losses a using (contract_period, resource, time_period)
)
select contract_period, resource, time_period, unnest(range(6)) as step,
       unnest(['missing_readings', 'availability', 'event_performance', 'portfolio', 'reductions', 'tests']) as cause,
       unnest([
           round(awarded * blended(w, after_missing, 1), 6),
           round(awarded * blended(w, own_availability, 1), 6),
           round(awarded * blended(w, own_availability, own_performance), 6),
           round(awarded * blended(w, availability, performance), 6),
           round(awarded * blended_factor, 6),
           steps.quantity
       ]) as quantity
from steps
