-- ERCOT Nodal Protocols 22, Attachment O: a change in device-level NPF must show in the meters.
-- Our choice: a cut is measured from the SPC and the resource's baseline. Where there are none, as for a rise,
-- both sides are measured from the last interval before the spell began.
with asked as (
    select resource, interval_start, movement as reason from dispatch_periods where movement is not null
    union all
    select resource, unnest(range(interval_of(start_at), end_at, interval 15 minute)), 'self-deployment'
    from self_deployments
),
numbered as (
    select resource, interval_start, min(reason) as reason, epoch_us(interval_start) // 900000000 as place
    from asked
    semi join (from tested_intervals where telemetry_level = 'device') using (resource)
    group by resource, interval_start
),
spells as (
    select *, place - row_number() over (partition by resource, reason order by place) as spell from numbered
),
tested as (
    select resource, interval_start, reason,
           min(interval_start) over (partition by resource, reason, spell) - interval 15 minute as before_start
    from spells
),
before as (
    select resource, interval_start as before_start, load_kwh * 0.004 as metered_before_mw,
           case when covered then npf_mw end as npf_before_mw
    from resource_load
    left join telemetry_intervals using (resource, operating_day, interval_start)
)
select resource, month, operating_day, interval_start, qse, reason,
       if(reason = 'cut' and baseline_mwh is not null and spc_mw is not null, 'baseline', 'interval before')
           as measured_against,
       case when covered then npf_mw - if(measured_against = 'baseline', spc_mw, npf_before_mw) end
           as telemetered_change_mw,
       metered_mw - if(measured_against = 'baseline', 4 * baseline_mwh, metered_before_mw) as metered_change_mw,
       case when metered_change_mw is not null then coalesce(
           abs(telemetered_change_mw - metered_change_mw) <= telemetry_tolerance * wide(abs(metered_change_mw)), false
       ) end as passed
from tested
join tested_intervals using (resource, interval_start)
join month_terms using (month)
left join before using (resource, before_start)
left join (select resource, interval_start, baseline_mwh from deployed_energy) using (resource, interval_start)
where telemetry_level = 'device'
