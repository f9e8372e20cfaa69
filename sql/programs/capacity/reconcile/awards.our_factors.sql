-- Each award's availability and each event's factor, to set beside ERCOT's.
select 'availability' as kind, 'availability' as explain, qse, contract_period, resource, service, time_period, factor
from availability
union all by name
select 'event_performance' as kind, 'event_performance' as explain, qse, contract_period, resource, service, event, factor
from event_performance
where status = 'scored' or waits_for is not null
