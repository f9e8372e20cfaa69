-- ERS: the availability factor that a QSE is paid on.
-- key: contract_period, qse, service
select *, term_first_day as first_day, if(counted_mwh > 0, 'ers_portfolio_availability', 'ers_portfolio_uncounted') as formula
from ers_portfolios
