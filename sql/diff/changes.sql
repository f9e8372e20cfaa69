-- Each line as it was before and after each cause. A product version can stand at both ends, and cancel out.
with sides as (
    select min(turn) over (partition by statement_id, cause, source) as turn, cause, source, sha256, side, states.*
    from (select *, -1 as side, earlier as state from moves union all select *, 1, later from moves)
    join states using (state)
),
netted as (
    select * exclude (state, side), sum(side) as side
    from sides
    group by all
    having sum(side) <> 0
),
paired as (
    select statement_id, turn, cause, source, sha256, line_id, charge, resource, settlement_point, service,
           interval_start, contract_period, time_period,
           max(quantity) filter (side < 0) as old_quantity, max(quantity) filter (side > 0) as new_quantity,
           max(price) filter (side < 0) as old_price, max(price) filter (side > 0) as new_price,
           max(amount) filter (side < 0) as old_amount, max(amount) filter (side > 0) as new_amount,
           sum(side * amount)::decimal(18, 2) as change
    from netted
    group by all
)
select *,
       case when old_amount is null then 'added'
            when new_amount is null then 'removed'
            else coalesce(nullif(concat_ws(' and ',
                if(old_price is distinct from new_price, 'price', null),
                if(old_quantity is distinct from new_quantity, 'quantity', null)), ''), 'amount')
       end as differs
from paired
