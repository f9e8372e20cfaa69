-- a gap of over seven days in the readings now holds a capacity payment, where it counted as unavailable
from changed
semi join (from held_lines where waits_for = 'meter') using (contract_period)
where cause = 'product' and differs = 'removed'
