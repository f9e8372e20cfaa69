-- What each QSE is charged or paid, by month, on the newest statements.
-- $qse text: Only this QSE.
-- $first_day day: From this operating day.
-- $last_day day: Through this operating day.
with newest as (from statements qualify version = max(version) over (partition by qse, kind, period))
select qse, date_trunc('month', last_day)::date as month, kind, count(*) as statements,
       count(*) filter (status = 'incomplete') as incomplete, sum(total) as total
from newest
where ($qse is null or qse = $qse)
  and last_day between coalesce($first_day, date '0001-01-01') and coalesce($last_day, date '9999-12-31')
group by all
order by all
