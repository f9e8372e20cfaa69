-- The days on which a site's reserves made it unavailable for ERS.
select ers_reserve_days.* exclude (result_id)
from ers_reserve_days
semi join wanted on kind = 'capacity' and period = contract_period
order by contract_period, operating_day, resource
