-- Each month's telemetry tests, with the diagnosis of a failure.
select t.* exclude (result_id), diagnosis
from telemetry_validation t
semi join months using (month)
left join telemetry_diagnoses using (resource, month, qse, test)
order by t.month, passed nulls first, t.resource, test
