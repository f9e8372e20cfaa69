-- A premise's readings, each with its file and line.
-- $esi_id text required: The premise.
-- $first_day day: From this operating day.
-- $last_day day: Through this operating day.
select interval_start, kwh, quality, file, source_line, load_id
from meter
join loads using (load_id)
where esi_id = $esi_id
  and interval_start::date between coalesce($first_day, date '0001-01-01') and coalesce($last_day, date '9999-12-31')
order by interval_start
