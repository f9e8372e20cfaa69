with waiting as (
    select qse, ruc, operating_day, waits_for, count(*) || ' interval(s) from ' || clock_time(min(interval_start)) as times
    from ruc_shortfalls
    where waits_for is not null
    group by qse, ruc, operating_day, waits_for
),
unplanned as (
    select qse, operating_day, some_of(list(distinct resource)) as names
    from ruc_resource_capacity
    where available_mw is null
    group by all
)
select qse, operating_day, 'blocking' as severity, ruc as subject,
       if(waits_for like '% %', 'ruc_waits_for_others', 'missing_' || waits_for) as code,
       'The capacity-short charge of ' || ruc || ' is held in ' || times || ': ' || case waits_for
           when 'ruc_capacity' then qse || ' has no capacity for it. Load ruc_capacity.'
           when 'qse_load' then qse || ' has no load. Load qse_load.'
           when 'operating_plans' then qse || ' is short without ' || names
               || ', whose available capacity is not known. Load operating_plans.'
           when 'ruc_processes' then 'its cost is not known. Load ruc_processes, with a make_whole of 0 if it had none.'
           when 'an earlier RUC' then 'the credit from an earlier process is not known. Load what that one waits for.'
           when 'the market shortfall' then 'the shortfall of another QSE is not known. Load what that waits for,'
               || ' or give market_shortfall_mw in ruc_processes.'
       end as message
from waiting
left join unplanned using (qse, operating_day)

union all
select distinct qse, operating_day, 'warning', ruc, 'ruc_total_assumed',
       if(market_shortfall_mw is null, ruc || ' has no market_shortfall_mw',
          'The market_shortfall_mw of ' || ruc || ' is less than the shortfall of the QSEs loaded')
       || ', so those QSEs are taken to be all that were short. If others were, the charge is too high.'
       || ' Give the market''s total in ruc_processes.'
from ruc_shortfalls
join ruc_turns using (ruc, operating_day, interval_start)
where total_source = 'loaded' and amount > 0
