-- under NPRR1188 the node's price is now weighted by the load's base points (Nodal Protocols 6.6.3.1)
from changed
semi join (from resource_days where settlement = 'nprr1188' and kind = 'clr') using (resource, operating_day)
where cause = 'product' and charge = 'LOAD_ENERGY' and differs in ('price', 'removed')
