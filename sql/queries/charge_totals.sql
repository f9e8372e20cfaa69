-- Each QSE's total for each kind of charge. Capacity counts on its contract period's last day.
-- $qse text: Only this QSE.
-- $first_day day: From this operating day.
-- $last_day day: Through this operating day.
select qse, charge, ercot_code, count(*) as lines, sum(quantity) as quantity, sum(amount) as amount
from charges
join (select statement_id, last_day from statements) using (statement_id)
where ($qse is null or qse = $qse)
  and last_day between coalesce($first_day, date '0001-01-01') and coalesce($last_day, date '9999-12-31')
group by all
order by all
