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
select statement_id, lines.* exclude (result_id),
       -- The day, or a mark of the contract period, then a hash of the line's key. Users quote it: never change it.
       coalesce('C' || left(md5(contract_period), 7), strftime(operating_day, '%Y%m%d')) || '-' || left(md5(concat(
           qse, chr(31), charge, chr(31), resource, chr(31), settlement_point, chr(31), service, chr(31),
           epoch_us(interval_start), chr(31), time_period
       )), 12) as line_id
from lines
join current_statements using (result_id, qse)
