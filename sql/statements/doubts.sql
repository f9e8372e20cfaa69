-- Why a statement may still change.
select distinct statement_id, reason
from held_statements
join results using (result_id)
join (select statement_id, qse, kind as stage, period as scope from statements semi join chosen using (statement_id))
    using (qse, stage, scope)
order by reason
