-- DEVIATION: the mean load against the set point's tolerance, and the price.
select asked.*, npf_mw, target_mw, upper_mw, lower_mw, over_mwh, under_mwh, rtspp,
       if(over_mwh > 0, 'deviation_over', 'deviation_under') as formula
from asked
left join deviations using (resource, interval_start)
