-- A missing output counts as a missing load does.
/* only_with = ["output_sites"] */
select resource, performer, 'generator_output' as missing_input, operating_day, interval_start
from outputs
join stints using (performer)
where output_kwh is null and operating_day between first_day and last_day
