-- an exhaustion now ends the ERS contract period for its whole service (Nodal Protocols 3.14.3.1)
from changed
where cause = 'product' and contract_period in (select unnest([contract_period, awarded_in]) from split_periods)
