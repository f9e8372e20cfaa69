-- Each version in the pack, with the resources on its lines and the total of the newest versions.
select qse, statement_id, kind, period, first_day, last_day, version, newest, status, total, net_due, run_id, made_at,
       result_id, (select list(distinct resource order by resource) filter (resource is not null)
                   from line_groups g where g.statement_id = versions.statement_id) as resources,
       sum(total) filter (newest) over (partition by qse) as pack_total
from versions
order by kind, first_day, period, version
