-- Each charge, with ERCOT's name and market for it. `direction` is the sign that price × quantity takes.
from (values
    ('LOAD_ENERGY', null, 'RTEIAMT', 'RTM', 1),
    ('POSITION', null, 'RTEIAMT', 'RTM', -1),
    ('DEPLOYMENT', null, null, 'RTM', -1),
    ('ADD_BACK', null, null, 'RTM', 1),
    ('DEVIATION', null, 'SPDAMT', 'RTM', 1),
    ('DEVIATION_REFUND', null, 'LASPDAMT', 'RTM', -1),
    ('RUC_SHORT', null, 'RUCCSAMT', 'RUC', 1),
    ('CAPACITY', null, 'ERSPAMT', 'ERS', -1),
    ('CAPACITY_UPLIFT', null, 'LAERSAMT', 'ERS', 1)
) fixed(charge, of_service, code, market, direction)
union all
select 'AS_DAY_AHEAD', service, day_ahead_code, 'DAM', -1 from service_codes
union all
select 'AS_IMBALANCE', service, imbalance_code, 'RTM', -1 from service_codes
