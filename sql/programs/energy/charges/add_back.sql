/*
charge = "ADD_BACK"
title = "Add-back"
statement = "daily"
for_customers = false
place = 40
source = "Load Participation in ERCOT's Security Constrained Economic Dispatch"
standing = "source"
market = "RTM"
lines_where = "not what_if"
not_covered = "it serves no load with nodal settlement"
examined = "select operating_day, lse_qse as qse from resource_days where settlement = 'nodal' and kind in ('clr', 'alr', 'nclr')"
assumes = ["baseline_method"]
determinants = '''
select asked.*, event, instructed_mwh, baseline_mwh, metered_mwh, quantity as deployed_mwh, price as rtspp_ew,
       false as at_node, if(split, 'add_back_part', 'add_back') as formula
from asked
left join deployed_energy using (resource, operating_day, interval_start)
left join (select resource, operating_day, split from resource_days) using (resource, operating_day)'''

[formulas.add_back]
title = "Load shed on instruction, added back to the load-serving QSE at the zone's price"
steps = [
    "deployed_mwh = min(instructed_mwh, max(0, baseline_mwh - metered_mwh))",
    "amount = round(rtspp_ew * deployed_mwh, 2)",
]
note = "A concept paper, not a protocol. That the quantity is the lesser of instructed and shed is our reading of it."
rests_on = ["price", "instruction", "load", "baseline"]

[formulas.add_back_part]
title = "Load shed by part of an aggregate, added back to its load-serving QSE"
steps = ["deployed_mwh = sum[part_deployed_mwh]", "amount = round(rtspp_ew * deployed_mwh, 2)"]
standing = "assumed"
note = "Its premises are split among load-serving QSEs or points. ERCOT's concept paper on loads in SCED leaves such aggregates open."
evidence = ["parts"]
rests_on = ["price", "instruction", "load", "baseline"]
citation = ""
*/
with quantities as (
    select lse_qse as qse, resource, operating_day, interval_start, load_zone as settlement_point, settlement, what_if,
           sum_of_all(deployed_mwh)::decimal(18, 6) as quantity, min(waits_for) as waits_for
    from nodal_energy
    group by all
)
select quantities.* exclude (waits_for), rtspp_ew as price, dollars(price, quantity) as amount,
       coalesce(quantities.waits_for, case when price is null then 'prices' end) as waits_for
from quantities
left join prices using (settlement_point, operating_day, interval_start)
