select q.* exclude (waits_for), if(energy_weighted, rtspp_ew, rtspp) as price,
       dollars(direction * price, quantity) as amount,
       coalesce(q.waits_for, case when price is null then 'prices' end) as waits_for
from energy_quantities q
left join prices using (settlement_point, operating_day, interval_start)
