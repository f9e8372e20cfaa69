-- What each supplemental resource adds to its portfolio.
select ers_supplements.* exclude (result_id)
from ers_supplements
semi join wanted on kind = 'capacity' and period = contract_period
order by contract_period, resource, time_period
