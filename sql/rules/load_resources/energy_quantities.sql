-- What each energy line prices, and at which point. A quantity that is missing says what it waits for.
with parts as not materialized (
    select resource, operating_day, interval_start, lse_qse, load_zone, settlement_point, metered_mwh
    from metered_energy
    where not split
    union all
    select resource, operating_day, interval_start, lse_qse, load_zone, settlement_point, metered_mwh from split_energy
),
deployed as (
    select resource, operating_day, interval_start, lse_qse, load_zone, settlement_point, deployed_mwh,
           case when metered_mwh is null then 'meter' when deployed_mwh is null then 'baselines' end as waits_for
    from deployed_parts
    union all
    select * exclude (metered_mwh), null, 'base_points'
    from parts
    semi join (from settlements where settlement = 'nodal') using (resource, operating_day)
    anti join instructions using (resource, interval_start)
),
nodal as (from deployed join settlements using (resource, operating_day) where settlement = 'nodal')
-- ERCOT Nodal Protocols 6.6.3.2: load at the zone's energy-weighted price, and positions at the plain one.
-- Under NPRR1188 (6.6.3.1) the resource's own QSE pays for the load, at its node.
select if(settlement = 'nprr1188', qse, lse_qse) as qse, 'LOAD_ENERGY' as charge, 'RTEIAMT' as ercot_code, resource,
       operating_day, interval_start, if(settlement = 'nprr1188', settlement_point, load_zone) as settlement_point,
       settlement <> 'nprr1188' as energy_weighted, 1 as direction, metered_mwh as quantity,
       case when metered_mwh is null then 'meter' end as waits_for, settlement, what_if
from parts
join settlements using (resource, operating_day)
union all
select qse, 'POSITION', 'RTEIAMT', null, operating_day, interval_start,
       settlement_point, false, -1, ratio(bought_mw, 4), null, null, false
from positions
join calendar using (interval_start)
-- "Load Participation in ERCOT's Security Constrained Economic Dispatch": paid at the node, and added back in the zone.
union all
select qse, 'DEPLOYMENT', null, resource, operating_day, interval_start,
       settlement_point, false, -1, deployed_mwh, waits_for, settlement, what_if
from nodal
union all
select lse_qse, 'ADD_BACK', null, resource, operating_day, interval_start,
       load_zone, true, 1, deployed_mwh, waits_for, settlement, what_if
from nodal
