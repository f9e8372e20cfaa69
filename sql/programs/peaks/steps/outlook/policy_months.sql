-- The policy in each month, against the official peak or else the estimated one.
select month, peak_start, source, count(*) as days_of_load, count(forecast_peak_mw) as forecasts,
       count(*) filter (curtails) as days_curtailed,
       ratio(sum(if(curtails, seconds_between(start_at, end_at), 0)), 3600) as hours,
       -- With no load for the peak's day, nobody can say.
       bool_or(curtails and start_at <= peak_start and end_at >= peak_start + interval 15 minute)
           filter (operating_day = peak_start::date) as caught
from policy_days
join monthly_peaks using (month)
group by month, peak_start, source
order by month
