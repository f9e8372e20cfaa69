-- A portfolio of one resource is at risk whenever that resource is. Both show while only one is acknowledged.
with sole_members as (
    select qse, contract_period, service, min(resource) as resource
    from capacity_outlook
    where level = 'resource'
    group by all
    having count(distinct resource) = 1
),
at_risk as (from raised where code = 'capacity_at_risk')
select qse, p.code, p.message, m.message as repeats,
       'The same holds for the ' || service || ' portfolio, of which it is the only resource.' as note
from sole_members s
join at_risk p using (qse)
join at_risk m using (qse, first_day, last_day)
where p.subject = service and m.subject = resource and service <> resource
  and contains(p.message, contract_period) and contains(m.message, contract_period)
  and p.dollars is not distinct from m.dollars and (p.acknowledged_by is null) = (m.acknowledged_by is null)
