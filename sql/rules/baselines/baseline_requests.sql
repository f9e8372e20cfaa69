-- One row for each premise and event to estimate: the intervals that touch wanted_from to released_at,
-- from the 365 days that end on history_last_day.
select distinct scope, resource, method, event, esi_id, instructed_at, released_at, wanted_from, history_last_day
from wanted_events
join enrollment_spans e using (resource)
where scope in (select scope from scopes) and e.first_day <= released_at::date and e.last_day >= wanted_from::date
