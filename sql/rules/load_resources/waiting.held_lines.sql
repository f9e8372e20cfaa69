select qse, charge, resource, settlement_point, service, operating_day, interval_start, waits_for
from priced_lines
where waits_for is not null
