-- What each possible performer gave in each awarded interval of each call (Nodal Protocols 8.1.3.1.4(3)(c)).
--   A load: baseline - load. The alternate baseline is MW + base load. Its partial first interval is met if the whole of
--   it is under the base load, or if ERCOT accepted other proof; otherwise its baseline is the reading before the call.
--   A generator: export, or output if it is judged apart from its load, less its injection capacity.
--   A load on the alternate baseline gives a joint response no more than it owes (8.1.3.1.2(3)(c)(ii)(B)).
with touched as (
    select resource, event, kind, instructed_at, response_at, released_at, called_on,
           unnest(range(greatest(interval_of(response_at), since), least(released_at, until), interval 15 minute))
               as interval_start
    -- Two rows of one name hold the payment, and neither is scored.
    from (from calls qualify count(*) over (partition by resource, event) = 1), contract
    where released_at is not null
),
owed as materialized (
    select touched.*, t.* exclude (resource), interval_end,
           seconds_shared(interval_start, interval_end, response_at, released_at) as seconds,
           if(t.baseline = 'alternate' and seconds < 900, interval_of(instructed_at) - interval 15 minute, null) as before_at
    from touched
    join time_period_intervals using (interval_start)
    join stint_terms t using (resource, time_period)
    join filed_stints s using (resource, stint)
    where called_on between s.first_day and s.last_day and seconds > 0
),
wanted as (select performer, interval_start from owed union select performer, before_at from owed),
readings as materialized (
    select performer, interval_start, loss_adjusted_kwh as net_kwh, output_kwh, o.performer is not null as has_output
    from wanted
    left join (select resource as performer, interval_start, loss_adjusted_kwh from resource_load) using (performer, interval_start)
    left join outputs o using (performer, interval_start)
),
estimates as (
    select resource as performer, event, interval_start, max(loss_adjusted_kwh) as estimate_kwh from resource_baselines group by all
),
measured as (
    select owed.*, estimate_kwh, i.net_kwh, i.output_kwh, waiver,
           site_load(i.net_kwh, i.output_kwh, i.has_output, shares_site) as load_kwh,
           site_load(b.net_kwh, b.output_kwh, b.has_output, shares_site) as before_kwh,
           wide(mw) * 250 * seconds as below, ratio(below, 900) as denominator_kwh,
           case when kind = 'deployment' and called_on >= barred_from then 'environmental'
                when waiver = 'failed' then 'failed'
                when baseline = 'alternate' and ers_first_met(seconds, base_load_mw, load_kwh, waiver) then 'met' end as deemed,
           case when i.net_kwh is null and not (baseline = 'generator' and separate) then 'meter'
                when i.has_output and i.output_kwh is null then 'generator_output'
                when baseline <> 'alternate' then 'baselines'
                when b.net_kwh is not null then 'generator_output'
                else 'meter' end as missing_input
    from owed
    left join estimates using (performer, event, interval_start)
    left join readings i using (performer, interval_start)
    left join readings b on b.performer = owed.performer and b.interval_start = before_at
    left join barred_resources on barred_resources.performer = owed.performer
    left join event_waivers w on w.resource = owed.resource and w.event = owed.event
),
sides as (
    select *, case when deemed in ('environmental', 'failed') then 0
                   when baseline = 'generator' then injection_mw * 250
                   else load_kwh end::decimal(18, 6) as actual_kwh,
           case when deemed in ('environmental', 'failed') then 0
                when baseline = 'generator' then if(separate, output_kwh, at_least(-net_kwh, 0))
                when baseline <> 'alternate' then estimate_kwh
                else ers_alternate_kwh(seconds, mw, base_load_mw, deemed = 'met', load_kwh, denominator_kwh, before_kwh)
           end::decimal(18, 6) as own_kwh
    from measured
)
select * exclude (missing_input), if(deemed is null, before_at, null) as outside_at, if(deemed is null, before_kwh, null) as outside_kwh,
       if(joint and baseline = 'alternate', actual_kwh + clamp(own_kwh - actual_kwh, 0, denominator_kwh), own_kwh)::decimal(18, 6)
           as baseline_kwh,
       baseline_kwh - actual_kwh as numerator_kwh, if(numerator_kwh is null, missing_input, null) as waits_for
from sides
