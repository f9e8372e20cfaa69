-- a baseline's name now counts however it is written, where "Alternate" was scored as a default baseline
with respelt as (select resource from resources where baseline not in (select baseline from resource_spans))
from changed
where cause = 'product' and (
    resource in (from respelt) or contract_period in (select contract_period from awards semi join respelt using (resource)))
