with newest as (
    select statement_id, qse, kind, s.first_day, s.last_day, results.result_id
    from statements s
    left join results on stage = kind and scope = period
    qualify version = max(version) over (partition by qse, kind, period)
),
possible(place, kind, charge, lacking) as (values
    (1, 'daily', 'LOAD_ENERGY', 'it serves the load of no Load Resource'),
    (2, 'daily', 'POSITION', 'no position is loaded'),
    (3, 'daily', 'DEPLOYMENT', 'it has no resource with nodal settlement'),
    (4, 'daily', 'ADD_BACK', 'it serves no load with nodal settlement'),
    (5, 'daily', 'DEVIATION', 'no controllable resource has both base points and telemetry'),
    (6, 'daily', 'DEVIATION_REFUND', 'no deviation charge is known, or no load ratio share'),
    (7, 'daily', 'AS_DAY_AHEAD', 'no day-ahead award is loaded'),
    (8, 'daily', 'AS_IMBALANCE', 'no award or position is loaded'),
    (9, 'daily', 'RUC_SHORT', 'no RUC capacity is loaded'),
    (10, 'capacity', 'CAPACITY', 'it has no award'),
    (11, 'capacity', 'CAPACITY_UPLIFT', 'no load ratio share is loaded')
),
written as (
    select result_id, qse, charge, count(*) as written, sum(quantity) as quantity, sum(amount) as amount
    from lines
    group by all
),
waiting as (select result_id, qse, charge, count(*) as waiting from held_lines group by all),
-- Charges that were worked out, even if they came to no line.
examined as (
    select operating_day as first_day, qse, 'DEPLOYMENT' as charge from resource_days
    where settlement = 'nodal' and kind <> 'interruptible'
    union select operating_day, lse_qse, 'ADD_BACK' from resource_days where settlement = 'nodal' and kind <> 'interruptible'
    union select operating_day, qse, 'DEVIATION' from deviations
    union select operating_day, qse, 'DEVIATION_REFUND' from deviation_refunds
    union select operating_day, qse, 'RUC_SHORT' from ruc_shortfalls
),
day_ahead_only as (
    select distinct s.first_day, 'AS_IMBALANCE' as charge, 'this day settles day-ahead only' as ruled_out
    from newest s
    join parameters p on coalesce(s.first_day >= p.first_day, true) and coalesce(s.first_day <= p.last_day, true)
    where name = 'as_settled_in_real_time' and value = 'false'
)
select statement_id, qse, kind, first_day, last_day, charge, place::bigint as place,
       case when waiting > 0 then if(written > 0, 'partly held', 'held')
            when written > 0 then 'settled'
            when examined.charge is not null then 'nothing due'
            else 'not covered' end as coverage,
       case when coverage = 'not covered' then coalesce(ruled_out, lacking) end as reason,
       coalesce(written, 0) as lines, coalesce(waiting, 0) as held_lines, quantity::decimal(18, 6) as quantity,
       if(coverage = 'nothing due', 0, amount)::decimal(18, 2) as amount
from newest
join possible using (kind)
left join written using (result_id, qse, charge)
left join waiting using (result_id, qse, charge)
left join examined using (first_day, qse, charge)
left join day_ahead_only using (first_day, charge)
