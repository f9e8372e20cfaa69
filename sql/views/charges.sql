with newest as (
    select qse, kind, period, arg_max(statement_id, version) as statement_id
    from statements
    group by all
),
current_statements as (
    select result_id, qse, statement_id
    from results
    join newest on stage = kind and scope = period
)
select statement_id, lines.* exclude (result_id)
from lines
join current_statements using (result_id, qse)
