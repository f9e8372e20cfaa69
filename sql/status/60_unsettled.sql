-- What the last run did not cover: later loads, and the days outside its limits.
select 'Waiting for a run' as section, null as qse, table_name as subject, null::date as first_day,
       null::date as last_day, count(*) || if(count(*) = 1, ' load or withdrawal', ' loads or withdrawals') || ' since the last run' as detail
from loads
where load_id > (select coalesce(max(through_load), 0) from runs)
  and table_name not in ('acknowledgements', 'disputes', 'journal')
  and not (row_count = 0 and sha256 is not null)  -- an empty template
group by table_name
union all
select 'Waiting for a run', null, 'run ' || run_id, first_day, last_day, 'The last run covered only these days'
from runs
where run_id = (select max(run_id) from runs) and coalesce(first_day, last_day) is not null
order by subject
