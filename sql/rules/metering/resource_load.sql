-- A resource's load is the sum over its premises, each times its weight. If one has no reading, it has none.
with sums as (
    select resource, interval_start, sum(premises_read) as premises_read,
           sum(kwh) as kwh, sum(loss_adjusted_kwh) as loss_adjusted_kwh
    from cohort_load
    group by all
)
select resource, operating_day, interval_start, coalesce(sums.premises_read, 0) as premises_read,
       case when problem is null and sums.premises_read = premises then kwh::decimal(18, 6) end as load_kwh,
       case when load_kwh is not null then sums.loss_adjusted_kwh::decimal(18, 6) end as loss_adjusted_kwh
from resource_days
join calendar using (operating_day)
left join sums using (resource, interval_start)
order by resource, interval_start
