-- The one pass over the samples: sums weighted by the milliseconds that each held, by five-minute clock interval.
-- A sample holds until the next, but not for long (our choice), so only a period's last one reaches into the next.
with samples as (
    select resource, epoch_ms(observed_at) as at_ms, npf_mw, spc_mw, spc2_mw, set_point_mw,
           case upper(status) when 'OUTL' then 2 when 'ONTEST' then 1 else 0 end::tinyint as off,
           coalesce(npf_mw < lpc_mw or npf_mw > mpc_mw, false) as out_of_limits
    from telemetry
    where observed_at >= (select min(day_start) from days) - interval 5 minute
),
timed as (
    select *, at_ms // 300000 as period,
           least(lead(at_ms) over (partition by resource order by at_ms) - at_ms, getvariable('hold_ms'))::int as held,
           least(held, 300000 - at_ms % 300000)::int as ms
    from samples
),
periods as materialized (
    select resource, period, count(*) as samples, count_if(out_of_limits) as samples_out_of_limits,
           min(npf_mw) as lowest_mw, max(npf_mw) as highest_mw, max(off) as off,
           sum(ms) as npf_ms, sum(npf_mw * ms) as npf_sum,
           sum(if(spc_mw is null, 0, ms)) as spc_ms, sum(spc_mw * ms) as spc_sum,
           sum(if(spc2_mw is null, 0, ms)) as spc2_ms, sum(spc2_mw * ms) as spc2_sum,
           sum(if(set_point_mw is null, 0, ms)) as set_point_ms, sum(set_point_mw * ms) as set_point_sum,
           any_value({'ms': held - ms, 'npf_mw': npf_mw, 'spc_mw': spc_mw, 'spc2_mw': spc2_mw,
                      'set_point_mw': set_point_mw, 'off': off}) filter (held > ms) as carried
    from timed
    group by resource, period
),
both_parts as (
    select * exclude (carried) from periods
    union all
    select resource, period + 1, 0, 0, npf_mw, npf_mw, off, ms, npf_mw * ms,
           if(spc_mw is null, 0, ms), spc_mw * ms, if(spc2_mw is null, 0, ms), spc2_mw * ms,
           if(set_point_mw is null, 0, ms), set_point_mw * ms
    from (select resource, period, unnest(carried) from periods where carried is not null)
)
select * exclude (period), make_timestamptz(period * 300000000) as period_start,
       interval_of(period_start) as interval_start
from both_parts
