-- The premises' baselines
select esi_id, method, baseline_kwh as premise_kwh, weight
from baselines
join enrollment_spans using (resource, esi_id)
where resource = $resource and event = $event and interval_start = $interval_start
  and $operating_day between first_day and last_day
order by esi_id
