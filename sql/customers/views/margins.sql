-- A sum that lacks a held part is blank. A 4CP fee is no resource's: `customer_peaks` has it.
with parts as (
    select qse, resource, period, revenue, 0 as amount, status from resource_revenue
    union all
    select qse, resource, period, 0, amount, status from site_payments where basis <> 'fee'
),
sums as (
    select qse, resource, period, case when count(revenue) = count(*) then sum(revenue) end as earned,
           case when count(amount) = count(*) then sum(amount) end as owed,
           max(list_position(['final', 'accruing', 'provisional', 'held'], status)) as place
    from parts
    group by qse, resource, period
)
select qse, resource, period, earned as revenue, owed as customer_payments, earned - owed as margin,
       ['final', 'accruing', 'provisional', 'held'][place] as status
from sums
