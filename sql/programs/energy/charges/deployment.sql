/*
charge = "DEPLOYMENT"
title = "Deployment"
statement = "daily"
place = 30
source = "Load Participation in ERCOT's Security Constrained Economic Dispatch"
standing = "source"
market = "RTM"
sign = -1
lines_where = "not what_if"
not_covered = "it has no resource with nodal settlement"
examined = "select operating_day, qse from resource_days where settlement = 'nodal' and kind in ('clr', 'alr', 'nclr')"
assumes = ["baseline_method"]
determinants = '''
with floors as (select resource, settlement_point, interval_start, sum(top_up) as raised from price_floors group by all)
select asked.*, event, instructed_mwh, baseline_mwh, metered_mwh, quantity as deployed_mwh, rtspp, true as at_node,
       coalesce(raised, 0) as top_up,
       case when split then 'deployment_part' when raised is not null then 'deployment_with_floor' else 'deployment' end
           as formula
from asked
left join deployed_energy using (resource, operating_day, interval_start)
left join prices using (settlement_point, operating_day, interval_start)
left join floors using (resource, settlement_point, interval_start)
left join (select resource, operating_day, split from resource_days) using (resource, operating_day)'''

[formulas.deployment]
title = "Load shed on instruction, paid at the resource's node"
steps = [
    "deployed_mwh = min(instructed_mwh, max(0, baseline_mwh - metered_mwh))",
    "amount = round(-rtspp * deployed_mwh, 2)",
]
note = "A concept paper, not a protocol. That the quantity is the lesser of instructed and shed is our reading of it."
rests_on = ["price", "instruction", "load", "baseline"]

[formulas.deployment_with_floor]
title = "Load shed on instruction, paid at the node with a minimum run's floor"
steps = [
    "deployed_mwh = min(instructed_mwh, max(0, baseline_mwh - metered_mwh))",
    "amount = round(-(rtspp + top_up) * deployed_mwh, 2)",
]
note = "A concept paper, not a protocol. That the quantity is the lesser of instructed and shed is our reading of it."
rests_on = ["price", "price_floor", "instruction", "load", "baseline"]

[formulas.deployment_part]
title = "Load shed by part of an aggregate, paid at its point"
steps = ["deployed_mwh = sum[part_deployed_mwh]", "amount = round(-(rtspp + top_up) * deployed_mwh, 2)"]
standing = "assumed"
note = "Its premises are split among load-serving QSEs or points. ERCOT's concept paper on loads in SCED leaves such aggregates open."
evidence = ["parts"]
rests_on = ["price", "price_floor", "deployed_part"]
citation = ""
*/
with quantities as (
    select qse, resource, operating_day, interval_start, settlement_point, settlement, what_if,
           sum_of_all(deployed_mwh)::decimal(18, 6) as quantity, min(waits_for) as waits_for
    from nodal_energy
    group by all
),
top_ups as (select resource, settlement_point, interval_start, sum_of_all(top_up) as top_up from price_floors group by all)
select quantities.* exclude (waits_for), (rtspp + if(top_ups.resource is null, 0, top_up))::decimal(18, 6) as price,
       dollars(-price, quantity) as amount, coalesce(quantities.waits_for, case when price is null then 'prices' end) as waits_for
from quantities
left join prices using (settlement_point, operating_day, interval_start)
left join top_ups using (resource, settlement_point, interval_start)
