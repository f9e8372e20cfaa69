-- A load is paid only for what it was told to shed and did shed:
-- deployed = min(instructed, max(0, baseline − metered)). Our reading of ERCOT's concept paper.
with estimated as (
    -- Where two stretches touch one interval, the earlier one's baseline stands.
    select resource, interval_start, arg_min_null(baseline_kwh, instructed_at) as baseline_kwh
    from resource_baselines
    join deployment_stretches using (resource, operating_day, event)
    group by all
)
select resource, operating_day, interval_start, instructed_mwh, metered_mwh,
       case when baseline <> 'schedule' then round(wide(baseline_kwh) * 0.001, 6)
            when telemetry_level = 'premise' then scheduled_mwh end as baseline_mwh,
       at_most(at_least(baseline_mwh - metered_mwh, 0), instructed_mwh) as deployed_mwh
from metered_energy
join instructions using (resource, operating_day, interval_start)
left join estimated using (resource, interval_start)
where instructed_mwh > 0
