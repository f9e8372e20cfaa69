select qse, contract_period, resource, cause, sum(dollars) as dollars
from capacity_shortfall
semi join wanted on kind = 'capacity' and period = contract_period
group by all
having sum(dollars) <> 0
order by contract_period, dollars desc, resource, cause
