-- How many lines of text each statement's rows take in a CSV file, where a name can hold a line break.
select statement_id, sum(alike * len(string_split(
           concat(statement_id, qse, resource, settlement_point, service, contract_period, time_period), chr(10))))
from (
    select statement_id, qse, resource, settlement_point, service, contract_period, time_period, count(*) as alike
    from charges
    group by all
)
group by statement_id
