-- an ERS event that starts before the limit of hours is now scored to its recall (Nodal Protocols 8.1.3.1.4)
from changed
semi join (from resource_obligations where program = 'ers' and exhausted_at is not null) using (contract_period)
where cause = 'product'
