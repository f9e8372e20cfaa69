-- What each other reading of the Protocols would change in a portfolio's payment.
select qse, contract_period, service, setting, reading, sum(other_amount - amount) as change
from ers_other_readings
semi join wanted on kind = 'capacity' and period = contract_period
group by qse, contract_period, service, setting, reading
order by contract_period, service, len(setting), setting
