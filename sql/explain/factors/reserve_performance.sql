-- How a QSE's Load Resources answered a call on their reserves.
-- key: qse, service, instructed_at, resource
select *, 'reserve_performance' as formula from reserve_performance
