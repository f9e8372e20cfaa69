-- A statement's held lines, by charge and by what they wait for.
select statement_id, charge, waits_for, count(*) as lines,
       some_of(list(distinct coalesce(resource, settlement_point, service, qse))) as names
from held_lines
join results using (result_id)
join (select statement_id, qse, kind as stage, period as scope from statements semi join chosen using (statement_id))
    using (qse, stage, scope)
group by all
order by charge, waits_for
