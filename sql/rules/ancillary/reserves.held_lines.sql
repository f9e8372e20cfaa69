select qse, 'AS_DAY_AHEAD' as charge, resource, service, operating_day, hour_start as interval_start, waits_for
from as_day_ahead
where waits_for is not null
union all
select qse, 'AS_IMBALANCE', resource, service, operating_day, interval_start, waits_for
from as_imbalances
where waits_for is not null
