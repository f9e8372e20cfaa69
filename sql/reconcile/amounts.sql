-- A row of theirs stands for all our lines that agree with what it names. Each line goes to the row that names most.
with named as (
    select row_number() over () as their_row, *, coalesce(contract_period, operating_day::varchar) as period,
           charge in (select code from codes where code is not null) as by_code, charge is not null as by_charge,
           resource is not null as by_resource, settlement_point is not null as by_point,
           service is not null as by_service, time_period is not null as by_time_period,
           if(interval_start is null, 0, minutes) as by_minutes
    from theirs
),
shapes as (select distinct columns('^by_') from named),
masked as (
    select own_row, qse, period, if(by_code, code, if(by_charge, charge, null)) as charge, by_charge, by_minutes,
           if(by_resource, resource, null) as resource, if(by_point, settlement_point, null) as settlement_point,
           if(by_service, service, null) as service, if(by_time_period, time_period, null) as time_period,
           case by_minutes when 0 then null when 60 then hour_of(interval_start) else interval_start end as interval_start
    from ours, shapes
),
assigned as (
    select own_row, their_row
    from masked m
    join named t
        on m.qse = t.qse and m.period = t.period and m.by_charge = t.by_charge and m.by_minutes = t.by_minutes
        and m.charge is not distinct from t.charge and m.resource is not distinct from t.resource
        and m.settlement_point is not distinct from t.settlement_point and m.service is not distinct from t.service
        and m.time_period is not distinct from t.time_period and m.interval_start is not distinct from t.interval_start
    qualify row_number() over (partition by own_row order by
        t.by_charge::int + by_resource::int + by_point::int + by_service::int + by_time_period::int
        + (t.by_minutes > 0)::int desc, by_code, their_row) = 1
),
-- Where a row sums several charges, as RTEIAMT does, its price and quantity are those of the load.
grouped as (
    select *, charge = first(charge) over (partition by their_row order by charge <> 'LOAD_ENERGY', charge) as leads
    from assigned join ours using (own_row)
),
summed as (
    select their_row, count(*) as lines, bool_or(amount is null) as held, sum(amount) as our_amount,
           sum(quantity) filter (leads) as our_quantity, min(direction) filter (leads) as direction,
           case when min(price) filter (leads) = max(price) filter (leads) then min(price) filter (leads) end as our_price,
           arg_max(line_id, (leads, abs(amount), line_id)) as line_id, min(market) as market,
           case when min(code) = max(code) and count(code) = count(*) then min(code) end as code
    from grouped
    group by their_row
),
effects as (
    select t.*, s.* exclude (their_row), (round(amount, 2) - coalesce(our_amount, 0))::decimal(18, 2) as difference,
           direction * wide(price - our_price) * our_quantity as by_their_price,
           direction * wide(quantity - our_quantity) * coalesce(price, our_price) as by_their_quantity,
           -- Given only one of the two, the other accounts for the rest, beyond the rounding of each line.
           coalesce(abs(by_their_price) >= 0.005, abs(difference - by_their_quantity) > 0.01 * lines) as price_differs,
           coalesce(abs(by_their_quantity) >= 0.005, abs(difference - by_their_price) > 0.01 * lines,
                    quantity <> our_quantity) as quantity_differs
    from named t
    left join summed s using (their_row)
),
known as (
    select name as charge, min(market) as named_market,
           case when min(code) = max(code) and named_market <> 'ERS' then min(code) end as named_code
    from (select unnest([charge, code]) as name, code, market from codes)
    group by name
),
listed as (
    select case when by_charge and named_market is null then 'not_computed'
                when held then 'held'
                when abs(difference) <= $tolerance then 'match'
                when lines is not null then 'differs'
                when settled is null then 'not_settled'
                else 'missing_in_ours' end as status,
           qse, charge, resource, settlement_point, service, operating_day, interval_start, contract_period, time_period,
           our_amount::decimal(18, 2) as ours, round(amount, 2)::decimal(18, 2) as theirs,
           if(held, null, difference) as difference,
           case when status <> 'differs' then null
                when price_differs and quantity_differs then 'price and quantity'
                when price_differs then 'price'
                when quantity_differs then 'quantity'
                when price_differs is null or quantity_differs is null then 'unknown'
                else 'amount' end as differs,
           our_quantity::decimal(18, 6) as our_quantity, quantity as their_quantity, our_price, price as their_price,
           coalesce(lines, 0) as lines, line_id, if(by_code, charge, coalesce(code, named_code)) as ercot_code,
           coalesce(market, named_market) as market,
           file || ', ' || place as source
    from effects
    left join known using (charge)
    left join (select distinct qse, period, true as settled from statements) using (qse, period)
),
unlisted as (
    select case when amount is null then 'held' when abs(amount) <= $tolerance then 'match' else 'missing_in_theirs' end
               as status,
           qse, charge, resource, settlement_point, service, operating_day, interval_start, contract_period, time_period,
           amount as ours, -amount as difference, quantity as our_quantity, price as our_price, 1 as lines, line_id,
           code as ercot_code, market
    from ours o
    anti join assigned using (own_row)
    semi join covers c
        on (c.qse, c.period) = (o.qse, o.period) and coalesce(c.market = o.market, true) and (code is not null or not coded)
    where not $listed_only
)
from (from listed union all by name from unlisted)
order by status in ('match', 'not_computed'), abs(difference) desc nulls last, qse, operating_day, contract_period,
         interval_start, charge, resource, settlement_point, service, time_period
