-- The weighted mean of each event's interval factors. One missing factor leaves the event unscored.
with sums as (
    select resource, event, count(*) as intervals, sum(ipf * weight) as weighted, sum(weight) as weights,
           arg_min_null(ipf, interval_start) filter (seconds = 900) as first_ipf,
           max(substitute) as substitute, max(waits_for) as missing_input, max(greatest(interval_start, outside_at))::date as last_day_read
    from event_intervals
    group by all
)
select p.contract_period, qse, resource, event, kind, program, service, o.baseline, instructed_at, response_at, released_at,
       substitute, coalesce(intervals, 0) as intervals,
       case when excuse is not null then excuse
            when missing_input is null then 'scored'
            when not closed and coalesce(last_day_read > metered_through, true) then 'pending'
            else 'held' end as status,
       if(status = 'scored', weighted, null) as numerator, weights as denominator,
       if(status = 'scored', first_ipf, null) as first_full_ipf,
       ratio(numerator, denominator) as raw_factor,
       case when status = 'held' then missing_input when status in ('open', 'overlapping') then 'events' end as waits_for
from judged_events
join obligations o using (resource)
join contract using (contract_period, program)
join resource_parts p using (resource)
left join sums using (resource, event)
where response_at >= part_from and response_at < part_until
