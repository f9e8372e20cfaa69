-- A resource's metered load in an interval.
-- key: resource, interval_start
select *, 'load' as formula from resource_load
