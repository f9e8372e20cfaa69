-- The amount is rounded once, from the determinants. The price is what that comes to for a MW-hour of shortfall.
select qse, 'RUC_SHORT' as charge, 'RUCCSAMT' as ercot_code, ruc as service, operating_day, interval_start,
       ratio(shortfall_mw, 4) as quantity,
       if(capped, ratio(wide(make_whole) * ruc_cap_multiple, committed_mw), ratio(make_whole, total_shortfall_mw)) as price,
       amount
from ruc_shortfalls
join in_force using (operating_day)
where waits_for is null and shortfall_mw > 0
