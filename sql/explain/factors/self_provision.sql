-- ERS: how much of its self-provision a QSE is credited for.
-- key: contract_period, qse, service, time_period
select *, if(limit_mw is null, 'ers_credit_unlimited', 'ers_credit') as formula
from self_provision
join (select contract_period, first_day, last_day from contract_periods) using (contract_period)
