-- A month's test of a resource's telemetry.
-- key: resource, month, test
select *, 'telemetry_' || replace(test, '-', '_') as formula
from telemetry_validation
join (select resource, month, min(operating_day) as first_day, max(operating_day) as last_day,
             max(operating_day) as terms_day from telemetry_days group by all) using (resource, month)
