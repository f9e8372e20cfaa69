-- What is shared: each charge of a resource, by day or by time period. A charge's header can keep it out.
with written_or_held as (
    select qse, resource, charge, operating_day, contract_period, time_period, amount from charges
    union all
    select qse, resource, charge, operating_day, contract_period, time_period, null from held_lines
),
in_doubt as (select distinct qse, scope from held_statements join results using (result_id))
select row_number() over (order by l.qse, resource, operating_day, time_period, charge) as pool,
       l.qse, resource, charge, operating_day, time_period,
       coalesce(operating_day, c.first_day) as first_day, coalesce(operating_day, c.last_day) as last_day,
       sum(amount) as total, count(amount) = count(*) and count(d.qse) = 0 as complete
from written_or_held l
join asked c on if(c.by_day, operating_day between c.first_day and c.last_day, contract_period = c.period)
left join in_doubt d on d.qse = l.qse and scope = if(c.by_day, operating_day::varchar, contract_period)
where resource is not null and charge not in (select charge from charge_types where not for_customers)
  and coalesce(l.qse = c.qse, true)
  and c.only_customer is null
group by l.qse, resource, charge, operating_day, time_period, c.first_day, c.last_day
