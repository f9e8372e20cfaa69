-- Every interval of every Load Resource, with its metered energy if every premise has a reading.
select resource_days.* exclude (result_id), interval_start, round(wide(load_kwh) * 0.001, 6) as metered_mwh
from resource_days
join resource_load using (resource, operating_day)
where kind <> 'interruptible'
