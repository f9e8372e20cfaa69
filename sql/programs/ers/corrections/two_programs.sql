-- a site that is also in a Load Resource is now settled in both, and is unavailable for ERS on its days of reserves
from changed semi join ers_reserve_days using (contract_period) where cause = 'product'
