-- ERS: the event performance factor that a QSE is paid on.
-- key: contract_period, qse, service
select *, term_first_day as first_day, if(obligation_kwh > 0, 'ers_portfolio_performance', 'ers_portfolio_undeployed') as formula
from ers_portfolios
