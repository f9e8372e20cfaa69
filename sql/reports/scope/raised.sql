-- The findings of the wanted periods: each takes its own, and those about itself, its resources and its premises.
with subjects as (
    select kind, unnest([h.period, h.resource, h.esi_id, e.esi_id]) as subject
    from holdings h
    left join enrollments e
        on e.resource = h.resource and e.first_day <= h.last_day and coalesce(e.last_day >= h.first_day, true)
)
select code, severity, qse, subject, message, coalesce(from_day, first_day) as first_day,
       coalesce(through_day, last_day) as last_day, by_day, dollars
from scope_findings f
join wanted_results r using (result_id)
where not by_day and (own or exists (from subjects s where s.kind = r.kind and s.subject = f.subject))
union all
-- The finding behind a hold may name anyone's rows, so the QSEs that wait get its reason alone.
select code, 'blocking', qse, qse, reason || ', so the statement may change.', first_day, last_day, by_day, null
from held_statements h
join wanted_results r using (result_id)
where stage = kind and not exists (from scope_findings f where (f.result_id, f.qse, f.code) = (r.result_id, h.qse, h.code))
union all
select 'not_computed', 'blocking', null, stage, null, f.first_day, f.last_day, true, null
from failures f
join wanted w on f.first_day <= w.last_day and f.last_day >= w.first_day
