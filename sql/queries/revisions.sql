-- Statements that were made again, and by how much. `settle diff` says why.
-- $qse text: Only this QSE.
-- $first_day day: From this operating day.
-- $last_day day: Through this operating day.
select statement_id, status, total - net_due as previous_total, total, net_due, run_id, finished_at as revised_at
from statements
join (select run_id, finished_at from runs) using (run_id)
where version > 1 and ($qse is null or qse = $qse)
  and last_day between coalesce($first_day, date '0001-01-01') and coalesce($last_day, date '9999-12-31')
order by run_id desc, abs(net_due) desc, statement_id
