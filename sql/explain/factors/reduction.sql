-- ERS: the cut in a resource's event factor when its portfolio falls short too.
-- key: contract_period, qse, service, resource, event
select *, 'ers_reduction' as formula
from ers_reductions
join (select distinct contract_period, term_first_day as first_day from ers_portfolios) using (contract_period)
