-- The energy lines of every way to settle, each with its amount or the input that it waits for.
with top_ups as (
    select 'DEPLOYMENT' as charge, resource, settlement_point, interval_start,
           case when count(top_up) = count(*) then sum(top_up) end as top_up
    from price_floors
    group by all
)
select qse, charge, ercot_code, resource, settlement_point, operating_day, interval_start, settlement, what_if,
       quantity::decimal(18, 6) as quantity,
       (if(energy_weighted, rtspp_ew, rtspp) + if(top_ups.charge is null, 0, top_up))::decimal(18, 6) as price,
       dollars(direction * price, q.quantity::decimal(18, 6)) as amount,
       coalesce(q.waits_for, case when price is null then 'prices' end) as waits_for
from energy_quantities q
left join prices using (settlement_point, operating_day, interval_start)
left join top_ups using (charge, resource, settlement_point, interval_start)
