-- Each award's intervals and availability factor.
select availability.* exclude (result_id)
from availability
semi join wanted on kind = 'capacity' and period = contract_period
order by contract_period, resource, time_period
