-- Each site of `charted` in its event, in kW, from two hours before the call to an hour after the release.
with spans as (
    select c.*, response_at, released_at, interval_of(c.instructed_at) - interval 2 hour as chart_from,
           if(c.program = 'ers', coalesce(loss_factor, 1), 1)::double as losses, name
    from (select *, row_number() over () as chart from charted) c
    join (select contract_period, resource, event, response_at, released_at from event_performance) using (contract_period, resource, event)
    left join premises using (esi_id)
),
instants as (
    select chart, contract_period, resource, event, esi_id, losses,
           unnest(range(chart_from, released_at + interval 1 hour, interval 15 minute)) as interval_start
    from spans
),
traces as (
    select chart, list(4 * coalesce(actual_kwh::double, kwh * losses) order by interval_start) as metered_kw,
           list(4 * baseline_kwh::double order by interval_start) as baseline_kw,
           list((4 * baseline_kwh - committed_kw * seconds / 900)::double order by interval_start) as target_kw
    from instants
    left join (from meter where interval_start in (select interval_start from instants)) using (esi_id, interval_start)
    left join site_intervals using (contract_period, resource, event, esi_id, interval_start)
    group by chart
)
from spans join traces using (chart)
order by rtrim(coalesce(name, esi_id), '0123456789'), len(name), name, esi_id, instructed_at
