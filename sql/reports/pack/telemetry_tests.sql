select t.* exclude (result_id), diagnosis
from telemetry_validation t
semi join months using (month)
left join telemetry_diagnoses d on d.resource = t.resource and d.month = t.month and d.qse = t.qse and test = 'premise'
order by t.month, passed nulls first, t.resource, test
