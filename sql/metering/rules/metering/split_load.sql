-- The load of an aggregate whose premises name their own load-serving QSE or settlement point, by each of those.
-- Where the resource has no load, no part has one.
/* only_with = ["resource_days where split"] */
with parts as (
    select distinct resource, operating_day, m.lse_qse as own_qse, m.settlement_point as own_point,
           coalesce(m.lse_qse, r.lse_qse) as lse_qse, coalesce(m.settlement_point, r.settlement_point) as settlement_point
    from resource_days r
    join memberships m using (resource)
    where split and operating_day between first_day and last_day
)
select parts.resource, parts.operating_day, l.interval_start, parts.lse_qse, parts.settlement_point,
       sum(kwh)::decimal(18, 6) as load_kwh
from parts
join resource_load l using (resource, operating_day)
left join cohort_load c on c.resource = parts.resource and c.interval_start = l.interval_start
    and c.lse_qse is not distinct from own_qse and c.settlement_point is not distinct from own_point
    and l.load_kwh is not null
group by all
