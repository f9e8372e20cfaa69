-- What each open contract period is on course to pay.
select capacity_outlook.* exclude (result_id)
from capacity_outlook
semi join wanted on kind = 'capacity' and period = contract_period
order by contract_period, resource nulls first, service, time_period
