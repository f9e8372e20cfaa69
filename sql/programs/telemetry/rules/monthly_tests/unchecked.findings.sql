-- Where any resource has both base points and telemetry in this month or the last, a controllable load that lacks
-- either has lost rows. Its statements then leave out what it may owe for deviating. One with neither settles energy alone.
/* only_with = ["dispatch_periods"] */
with instructed as (select resource, interval_start, count(*) = 3 as instructed from dispatch_periods group by all),
followed as (
    select resource, count(*) = 2 as has_both
    from (select distinct resource from instructed union all select distinct resource from telemetry_intervals)
    group by resource
),
out_of_service as (
    select resource, interval_start from dispatch_periods where off_status = 'OUTL'
    union all
    select resource, interval_start from telemetry_periods where off_status = 'OUTL'
),
missing_inputs as (
    select qse, month, resource, interval_start,
           unnest([case when instructed is not true then 'base_points' end,
                   case when covered is not true then 'telemetry' end]) as input
    from resource_days
    semi join followed using (resource)
    join calendar using (operating_day)
    cross join month_terms
    left join instructed using (resource, interval_start)
    left join telemetry_intervals using (resource, interval_start)
    anti join out_of_service using (resource, interval_start)
    where kind in ('clr', 'alr') and (instructed and covered) is not true and exists (from followed where has_both)
)
select qse, month, 'deviation_unchecked' as code, 'warning' as severity, resource as subject,
       resource || ' lacks its ' || replace(input, '_', ' ') || ' in ' || counted(count(*), 'interval') || ' between '
       || clock_time(min(interval_start)) || ' and ' || clock_time(max(interval_start) + interval 15 minute)
       || ', so no deviation charge or CLREDP is settled for them. Load ' || input || ' for that time.' as message
from missing_inputs
where input is not null
group by qse, month, resource, input
