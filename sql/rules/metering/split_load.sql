-- The load of an aggregate whose premises name their own load-serving QSE or settlement point, by each of those.
select resource, operating_day, interval_start,
       coalesce(cohort_load.lse_qse, resource_days.lse_qse) as lse_qse,
       coalesce(cohort_load.settlement_point, resource_days.settlement_point) as settlement_point,
       sum(kwh)::decimal(18, 6) as load_kwh
from resource_days
join resource_load using (resource, operating_day)
join cohort_load using (resource, interval_start)
where split and resource_load.load_kwh is not null
group by all
