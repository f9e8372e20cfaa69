-- The reserve deliveries that were not a clear pass.
select d.* exclude (result_id)
from reserve_deliveries d
semi join wanted on kind = 'daily' and operating_day between first_day and last_day
where passed is not true or strike is not false
order by instructed_at, resource
