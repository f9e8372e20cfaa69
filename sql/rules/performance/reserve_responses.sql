-- The response is the baseline less mean NPF, in each interval from the end of the ramp until the recall.
with held as (
    select *, unnest(range(interval_of(due_at), recalled_at, interval 15 minute)) as interval_start
    from reserve_calls
    where due_at < recalled_at
),
measured as (
    select resource, service, instructed_at, interval_start, sum(covered_seconds) as covered_seconds,
           ratio(sum(wide(npf_mw) * covered_seconds), sum(covered_seconds)) as npf_mw,
           min(lowest_mw) as lowest_mw, max(highest_mw) as highest_mw
    from telemetry_windows
    where purpose = 'response'
    group by all
)
select held.*,
       (epoch_ms(least(recalled_at, interval_start + interval 15 minute)) - epoch_ms(greatest(due_at, interval_start)))::int
           * 0.001 as seconds,
       case when covered_seconds >= seconds * telemetry_coverage then baseline_mw - npf_mw end as response_mw,
       baseline_mw - highest_mw as least_response_mw, baseline_mw - lowest_mw as most_response_mw
from held
left join measured using (resource, service, instructed_at, interval_start)
