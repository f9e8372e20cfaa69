-- What each energy line prices, and at which point. A quantity that is missing says what it waits for.
with nodal as (
    select m.*, deployed_mwh,
           case when instructions.instructed_mwh is null then 'base_points'
                when m.metered_mwh is null then 'meter'
                when baseline_mwh is null then 'baselines' end as waits_for
    from metered_energy m
    left join instructions using (resource, operating_day, interval_start)
    left join deployed_energy using (resource, operating_day, interval_start)
    where settlement = 'nodal' and instructions.instructed_mwh is distinct from 0
)
-- ERCOT Nodal Protocols 6.6.3.2: load at the zone's energy-weighted price, and positions at the plain one.
select lse_qse as qse, 'LOAD_ENERGY' as charge, 'RTEIAMT' as ercot_code, resource, operating_day, interval_start,
       load_zone as settlement_point, true as energy_weighted, 1 as direction, metered_mwh as quantity,
       case when metered_mwh is null then 'meter' end as waits_for
from metered_energy
union all
select qse, 'POSITION', 'RTEIAMT', null, operating_day, interval_start,
       settlement_point, false, -1, ratio(bought_mw, 4), null
from positions
join calendar using (interval_start)
-- "Load Participation in ERCOT's Security Constrained Economic Dispatch": paid at the node, and added back in the zone.
union all
select qse, 'DEPLOYMENT', null, resource, operating_day, interval_start,
       settlement_point, false, -1, deployed_mwh, waits_for
from nodal
union all
select lse_qse, 'ADD_BACK', null, resource, operating_day, interval_start,
       load_zone, true, 1, deployed_mwh, waits_for
from nodal
