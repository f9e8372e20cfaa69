-- The readings
select esi_id, kwh, weight, quality, load_id, source_line
from (from enrollment_spans where resource = $resource and $operating_day between first_day and last_day)
left join (from meter where interval_start = $interval_start) using (esi_id)
order by esi_id
