-- A resource's metered load in an interval.
-- key: resource, interval_start
select *, if(loss_adjusted_kwh <> load_kwh, 'load_with_losses', 'load') as formula from resource_load
