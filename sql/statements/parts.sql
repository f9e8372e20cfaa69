-- Each charge by resource and service, the largest first.
select statement_id, charge,
       concat_ws(' ', coalesce(resource, settlement_point), service, time_period) as name,
       min(ercot_code) as code, count(*) as lines, sum(quantity) as quantity, sum(amount) as amount
from charges
semi join chosen using (statement_id)
group by statement_id, charge, name
order by abs(sum(amount)) desc, name
