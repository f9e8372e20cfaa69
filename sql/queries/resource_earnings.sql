-- What each resource was paid and charged, the best earner first.
-- $qse text: Only this QSE.
-- $first_day day: From this operating day.
-- $last_day day: Through this operating day.
select qse, resource,
       sum(amount) filter (charge = 'CAPACITY') as capacity,
       sum(amount) filter (charge = 'DEPLOYMENT') as deployment,
       sum(amount) filter (charge like 'AS%') as ancillary_services,
       sum(amount) filter (charge = 'DEVIATION') as deviation,
       sum(amount) filter (charge in ('LOAD_ENERGY', 'ADD_BACK')) as energy,
       sum(amount) as total
from charges
join (select statement_id, last_day from statements) using (statement_id)
where resource is not null and ($qse is null or qse = $qse)
  and last_day between coalesce($first_day, date '0001-01-01') and coalesce($last_day, date '9999-12-31')
group by all
order by total, qse, resource
