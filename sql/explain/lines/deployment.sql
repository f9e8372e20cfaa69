-- DEPLOYMENT: what was instructed and shed, and the node's price.
select asked.*, 'deployment' as formula, instructed_mwh, baseline_mwh, metered_mwh, deployed_mwh, price as rtspp
from asked
left join deployed_energy using (resource, interval_start)
