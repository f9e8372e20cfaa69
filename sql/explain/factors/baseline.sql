-- A resource's baseline in an interval of an event.
-- key: resource, interval_start, event
select *, 'baseline' as formula from resource_baselines
