-- Parameters that are our assumption, or set in settle.toml, and not ERCOT's rule.
-- $day day: Only the values in force on this day.
select section, name, value, standing, first_day, last_day, meaning
from parameters
where standing in ('assumed', 'override')
  and ($day is null or $day between coalesce(first_day, $day) and coalesce(last_day, $day))
order by section, name, first_day
