-- ERS: a resource's availability over its time periods, and what it brings to its portfolio.
-- key: contract_period, resource
select *, if(service like 'WS%' or counted_mwh = 0, 'ers_combined_uncounted', 'ers_combined') as formula
from ers_resources
join (select distinct contract_period, term_first_day as first_day from ers_portfolios) using (contract_period)
