-- The payments on customers' statements. A month's daily payments are summed by site and charge.
select customer, esi_id, name, p.qse, p.resource, coalesce(title, charge) as title, p.contract_period, p.time_period, p.basis,
       committed_kw, revenue_share, fixed_rate, price, score, availability, performance, program, min(p.first_day) as first_day,
       max(p.last_day) as last_day, sum(hours) as hours, sum(shared) as shared, sum(full_amount) as full_amount, sum(amount) as amount,
       ratio(sum(wide(committed_kw) * hours), sum(total_kwh)) as part, min(waits_for) as waits_for,
       ['final', 'accruing', 'provisional', 'held'][max(list_position(['final', 'accruing', 'provisional', 'held'], status))] as status
from asked_payments p
left join premises using (esi_id)
left join (select charge, title from charge_types) using (charge)
left join (select contract_period, resource, esi_id, customer, time_period, availability, performance, program from site_scores)
    using (contract_period, resource, esi_id, customer, time_period)
group by customer, esi_id, name, p.qse, p.resource, charge, title, p.contract_period, p.time_period, p.basis, p.period, terms_from,
         committed_kw, revenue_share, fixed_rate, price, score, availability, performance, program
-- Store 2 comes before Store 10.
order by customer, rtrim(coalesce(name, esi_id), '0123456789'), len(name), name, esi_id, p.resource, p.time_period, min(p.first_day), title
