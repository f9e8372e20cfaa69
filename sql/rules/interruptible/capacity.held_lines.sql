-- An unknown resource has no QSE to hold a line for, but still holds the uplift.
select qse, 'CAPACITY' as charge, resource, service, contract_period, time_period, waits_for
from capacity_payments
where waits_for is not null and qse is not null
union all
select qse, 'CAPACITY_UPLIFT', null, service, contract_period, time_period, waits_for
from capacity_uplift
where waits_for is not null
