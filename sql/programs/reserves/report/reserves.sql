-- The performance in each reserve deployment of the wanted days.
select reserve_performance.* exclude (result_id)
from reserve_performance
semi join wanted on kind = 'daily' and instructed_at::date between first_day and last_day
order by instructed_at, service, resource nulls first
