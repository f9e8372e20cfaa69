-- ADD_BACK: what was instructed and shed, and the zone's price.
select asked.*, event, instructed_mwh, baseline_mwh, metered_mwh, quantity as deployed_mwh, price as rtspp_ew,
       false as at_node, if(split, 'add_back_part', 'add_back') as formula
from asked
left join deployed_energy using (resource, operating_day, interval_start)
left join (select resource, operating_day, split from resource_days) using (resource, operating_day)
