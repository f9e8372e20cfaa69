-- The mean of a resource's telemetry over an interval.
-- key: resource, interval_start
select *, 'npf' as formula from telemetry_intervals
