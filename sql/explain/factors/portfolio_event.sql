-- ERS: a portfolio's factor in one event.
-- key: contract_period, qse, service, event
select *, weight_kwh as event_weight_kwh, 'ers_portfolio_event' as formula
from ers_portfolio_events
join (select distinct contract_period, term_first_day as first_day from ers_portfolios) using (contract_period)
