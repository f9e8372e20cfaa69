-- ADD_BACK: what was instructed and shed, and the zone's price.
select asked.*, 'add_back' as formula, instructed_mwh, baseline_mwh, metered_mwh, deployed_mwh, price as rtspp_ew
from asked
left join deployed_energy using (resource, interval_start)
