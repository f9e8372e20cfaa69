-- A resource's baseline in an interval of an event.
-- key: resource, interval_start, event
select distinct * exclude (result_id), if(loss_adjusted_kwh <> baseline_kwh, 'baseline_with_losses', 'baseline') as formula
from resource_baselines
