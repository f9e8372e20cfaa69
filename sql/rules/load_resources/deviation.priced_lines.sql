select qse, 'DEVIATION' as charge, 'SPDAMT' as ercot_code, resource, settlement_point, operating_day, interval_start,
       over_mwh + under_mwh as quantity, price, amount, case when amount is null then 'prices' end as waits_for
from deviations
where charged
union all
select qse, 'DEVIATION_REFUND', 'LASPDAMT', null, null, operating_day, interval_start, load_mwh, null, amount,
       case when collected is null then 'deviations' when amount is null then 'qse_load' end
from deviation_refunds
where amount is distinct from 0
