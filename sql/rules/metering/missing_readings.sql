-- Which premises left a resource without a load. Only the intervals that lack one are looked at.
with expected as materialized (
    select resource, operating_day, esi_id, interval_start
    from resource_load
    join resource_days using (resource, operating_day)
    join memberships using (resource)
    where load_kwh is null and problem is null and premises_read > 0 and operating_day between first_day and last_day
),
partly_read as (
    select resource, operating_day, esi_id, count(*) as intervals, min(interval_start) as first_at
    from expected
    anti join (select esi_id, interval_start from meter semi join expected using (esi_id)) using (esi_id, interval_start)
    group by all
),
unread as (
    select resource, operating_day, count(*) as intervals, min(interval_start) as first_at
    from resource_load
    where premises_read = 0
    group by all
)
select resource, operating_day, esi_id, sum(intervals) as missing_intervals, min(first_at) as first_missing_at
from (
    from partly_read
    union all by name
    select distinct resource, operating_day, esi_id, intervals, first_at
    from unread
    join memberships using (resource)
    where operating_day between first_day and last_day
)
group by all
