-- ERS: the weight of availability in a resource's payment.
-- key: contract_period, resource
select * replace (coalesce(awarded_hours, 0) as awarded_hours), service like 'WS%' as weather_sensitive,
       'ers_weight' as formula
from ers_resources
join (select distinct contract_period, term_first_day as first_day from ers_portfolios) using (contract_period)
