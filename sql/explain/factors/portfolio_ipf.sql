-- ERS: a portfolio's factor in one interval of an event.
-- key: qse, service, event, interval_start
select *, interval_start::date as operating_day, 'ers_portfolio_ipf' as formula from ers_portfolio_intervals
