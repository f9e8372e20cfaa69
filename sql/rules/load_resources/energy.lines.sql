select qse, charge, ercot_code, resource, settlement_point, operating_day, interval_start, quantity, price, amount
from priced_energy
where waits_for is null
order by qse, resource, interval_start
