-- Each resource's CLREDP by month, and whether the month is over.
select clredp_months.* exclude (result_id), results.last_day = last_day(month) as month_closed
from clredp_months
join results using (result_id)
semi join months using (month)
order by month, resource
