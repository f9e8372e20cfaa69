-- The lines that each run changed most, with the count and the sum of them all.
with largest as (
    select *, count(*) over run as lines, count(distinct statement_id) over run as statements,
           sum(change) over run as run_change,
           row_number() over (partition by qse, run_id order by abs(change) desc, statement_id, interval_start, charge, resource,
                              settlement_point, service, time_period) as place
    from changed_lines
    window run as (partition by qse, run_id)
    qualify place <= $1
)
select largest.*, (
    select list(distinct file order by file)
    from bearing b
    join file_names using (qse, load_id)
    where (b.statement_id, b.resource, b.settlement_point)
        is not distinct from (largest.statement_id, largest.resource, largest.settlement_point)
) as files
from largest
order by qse, run_id desc, place
