-- The lines that wait for an input.
select 'Held' as section, qse, coalesce(resource, settlement_point, contract_period) as subject,
       min(first_day) as first_day, max(last_day) as last_day,
       format('{:,} {} for {}', count(*), if(count(*) = 1, 'line waits', 'lines wait'), waits_for) as detail
from held_lines
join results using (result_id)
group by qse, subject, waits_for
order by qse, subject, waits_for
