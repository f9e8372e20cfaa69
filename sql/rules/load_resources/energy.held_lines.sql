select qse, charge, resource, settlement_point, operating_day, interval_start, waits_for
from priced_energy
where waits_for is not null
