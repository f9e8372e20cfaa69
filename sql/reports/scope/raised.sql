-- The findings of the wanted periods. A contract period takes its own, and those about its resources and premises.
select code, severity, qse, subject, message, min(first_day) as first_day, max(last_day) as last_day,
       bool_or(kind = 'daily') as of_days
from scope_findings
join wanted_results using (result_id)
where if(kind = 'capacity',
         of_contract or subject in (
             select unnest([h.resource, esi_id])
             from holdings h
             left join enrollments e
                 on e.resource = h.resource and e.first_day <= h.last_day and coalesce(e.last_day >= h.first_day, true)
             where kind = 'capacity'),
         subject is null or subject not in (
             select resource from resource_days group by resource having bool_and(kind = 'interruptible')))
group by code, severity, qse, subject, message
union all
select distinct 'not_computed', 'blocking', null, stage, null, f.first_day, f.last_day, true
from failures f
join wanted w on f.first_day <= w.last_day and f.last_day >= w.first_day
