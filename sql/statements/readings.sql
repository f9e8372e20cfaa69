-- What each other reading of the rules would change in a statement's total.
select statement_id, setting, reading, sum(other_amount - amount) as change
from other_readings
join (select statement_id, qse, period as contract_period from statements semi join chosen using (statement_id))
    using (qse, contract_period)
group by statement_id, setting, reading
order by len(setting), setting
