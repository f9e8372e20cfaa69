-- ERCOT's names for each service's day-ahead payment and real-time imbalance.
from (values
    ('REGUP', 'PCRUAMT', 'RTRUIMBAMT'),
    ('REGDN', 'PCRDAMT', 'RTRDIMBAMT'),
    ('RRS', 'PCRRAMT', 'RTRRIMBAMT'),
    ('ECRS', 'PCECRAMT', 'RTECRIMBAMT'),
    ('NSPIN', 'PCNSAMT', 'RTNSIMBAMT')
) codes(service, day_ahead_code, imbalance_code)
