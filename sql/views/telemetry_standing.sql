-- ERCOT Nodal Protocols 22, Attachment O: a failure may lead to suspension, and a later pass is the way back.
with history as (
    select *,
           sum(intervals) over (tests range interval 5 month preceding)::bigint as six_month_intervals,
           count(*) filter (month_closed and not passed) over (tests range interval 11 month preceding) as failed_months,
           lead(month) over tests is null as latest
    from telemetry_validation
    window tests as (partition by resource, test order by month)
)
select resource, qse, test, month, pass_rate, passed, six_month_intervals, failed_months,
       case when passed then 'qualified'
            when test = 'device-change' and six_month_intervals < p.value::decimal(18, 6) then 'too few intervals'
            when month_closed then 'may be suspended'
            else 'at risk' end as standing,
       latest
from history
left join (from parameters where name = 'device_change_least_intervals') p
    on last_day(month) between coalesce(p.first_day, month) and coalesce(p.last_day, last_day(month))
