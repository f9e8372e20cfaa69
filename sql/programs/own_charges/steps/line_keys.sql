-- What a line of one of the charges in `readers` may have read: its span of time, and the names that are its QSE's.
-- A query that sums can put a whole day or hour on one line.
with grains as (
    select charge, qse, resource, operating_day, count(*) = 1 as daily, bool_and(interval_start = hour_of(interval_start)) as hourly
    from own_charge_rows
    semi join (from own_charges where regexp_matches(query, '(?i)\b(group\s+by|over)\b')) using (charge)
    group by all
),
line as (
    select if(daily, $operating_day::timestamptz, $interval_start::timestamptz) as since,
           if(daily, ($operating_day::date + 1)::timestamptz, since + span_of_seconds(if(hourly, 3600, 900))) as until,
           string_split(query, '''') as quoted
    from own_charges c
    left join (from grains where qse = $qse and resource is not distinct from $line_resource and operating_day = $operating_day) g
        on g.charge = c.charge
    where c.charge = $charge and c.charge in ({readers})
),
-- A line's resource may be a mere label, and then it stands for them all.
served as (
    from resource_spans
    where (qse = $qse or lse_qse = $qse) and $operating_day::date between first_day and last_day
      and (resource = $line_resource or not exists (from resources named where named.resource = $line_resource))
),
represented as (from served where qse = $qse),
sites as (
    select esi_id from enrollment_spans e join represented using (resource)
    where $operating_day::date between e.first_day and e.last_day
),
described as (from sites join premises using (esi_id))
