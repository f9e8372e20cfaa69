-- LOAD_ENERGY: the metered load and the zone's price.
select asked.*, settlement = 'nprr1188' and kind = 'clr' as at_node, load_kwh, quantity as metered_mwh,
       price as rtspp_ew, price as rtspp,
       case when at_node and split then 'load_energy_part_at_node' when at_node then 'load_energy_at_node'
            when split then 'load_energy_part' else 'load_energy' end as formula
from asked
left join resource_load using (resource, operating_day, interval_start)
left join (select resource, operating_day, split, settlement, kind from resource_days) using (resource, operating_day)
