-- The lines that move the most money, with the ids that `settle explain` takes.
-- $qse text: Only this QSE.
-- $resource text: Only this resource.
-- $first_day day: From this operating day.
-- $last_day day: Through this operating day.
-- $top count = 20: How many rows.
select line_id, statement_id, charge, resource, interval_start, time_period, quantity, price, amount
from charges
join (select statement_id, last_day from statements) using (statement_id)
where ($qse is null or qse = $qse) and ($resource is null or resource = $resource)
  and last_day between coalesce($first_day, date '0001-01-01') and coalesce($last_day, date '9999-12-31')
order by abs(amount) desc, line_id
limit $top
