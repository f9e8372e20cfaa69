-- The lines of each newest statement, summed by charge and resource.
select qse, statement_id, charge, resource, count(*) as lines, sum(quantity) as quantity, sum(amount) as amount,
       list(distinct ercot_code) as ercot_codes, list(distinct settlement_point) as settlement_points
from charges
semi join versions using (statement_id)
group by all
