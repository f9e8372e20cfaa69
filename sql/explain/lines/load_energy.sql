-- LOAD_ENERGY: the metered load and the zone's price.
select asked.*, 'load_energy' as formula, load_kwh, quantity as metered_mwh, price as rtspp_ew
from asked
left join resource_load using (resource, interval_start)
