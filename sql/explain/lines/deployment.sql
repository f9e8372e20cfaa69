-- DEPLOYMENT: what was instructed and shed, and the node's price.
with floors as (select resource, settlement_point, interval_start, sum(top_up) as raised from price_floors group by all)
select asked.*, event, instructed_mwh, baseline_mwh, metered_mwh, quantity as deployed_mwh, rtspp, true as at_node,
       coalesce(raised, 0) as top_up,
       case when split then 'deployment_part' when raised is not null then 'deployment_with_floor' else 'deployment' end
           as formula
from asked
left join deployed_energy using (resource, operating_day, interval_start)
left join prices using (settlement_point, operating_day, interval_start)
left join floors using (resource, settlement_point, interval_start)
left join (select resource, operating_day, split from resource_days) using (resource, operating_day)
