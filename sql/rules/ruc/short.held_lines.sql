select qse, 'RUC_SHORT' as charge, ruc as service, operating_day, interval_start, waits_for
from ruc_shortfalls
where waits_for is not null
