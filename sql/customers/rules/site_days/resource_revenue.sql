-- Each day's payments of a resource, by charge. One with some lines held is the sum of the others, and provisional.
with pools as (
    select qse, resource, charge, operating_day, -sum(amount) as revenue, min(waits_for) as missing_input
    from (from lines union all by name from held_lines)
    semi join day_sites using (resource, operating_day)
    anti join (from charge_types where not for_customers) using (charge)
    group by all
)
select row_number() over (order by qse, resource, operating_day, charge) as pool, pools.*, strftime(operating_day, '%Y-%m') as period,
       null::text as contract_period, null::text as time_period, operating_day as first_day, operating_day as last_day,
       null::decimal(18, 6) as price, null::decimal(18, 2) as full_revenue, if(revenue is null, missing_input, null) as waits_for,
       if(missing_input is not null or in_doubt, 'provisional', 'final') as standing,
       if(revenue is null, 'held', standing) as status
from pools
left join (select distinct qse, operating_day, true as in_doubt from held_statements) using (qse, operating_day)
