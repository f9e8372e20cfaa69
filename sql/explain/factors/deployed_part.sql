-- The share of an aggregate's deployed energy that goes to one load-serving QSE and point.
-- key: resource, interval_start, lse_qse, settlement_point
select s.*, 'deployed_part' as formula, event, d.deployed_mwh as resource_deployed_mwh, instructed_mwh,
       d.baseline_mwh as resource_baseline_mwh, d.metered_mwh as resource_metered_mwh,
       sum(response_mwh) over (partition by resource, interval_start) as total_response_mwh
from split_energy s
join deployed_energy d using (resource, interval_start)
