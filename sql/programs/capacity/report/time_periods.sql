-- The hours, in the run's calendar, of each time period in which a QSE has an award or pays uplift.
select qse, time_period,
       coalesce(list((from_minute, until_minute) order by from_minute) filter (business_day), []) as business_days,
       coalesce(list((from_minute, until_minute) order by from_minute) filter (not business_day), []) as other_days
from (
    select distinct qse, time_period
    from (select qse, contract_period, time_period from availability
          union all select qse, contract_period, time_period from capacity_uplift)
    semi join wanted on kind = 'capacity' and period = contract_period
)
join time_period_hours using (time_period)
group by qse, time_period
order by time_period
