-- The stretches of deploying SCED runs that need a baseline. A day's fit ends on that day.
select to_json([operating_day::varchar, resource])::varchar as scope, resource, baseline as method,
       event, instructed_at, released_at, operating_day as history_last_day,
       greatest(instructed_at, operating_day::timestamptz) as wanted_from
from deployment_stretches
join resource_spans using (resource)
where kind <> 'interruptible' and baseline not in ('alternate', 'schedule')
  and operating_day between first_day and last_day
