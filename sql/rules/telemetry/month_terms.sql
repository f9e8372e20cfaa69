-- The month, with the parameters in force on its last day.
select scopes.first_day as month, scopes.first_day::timestamptz as month_start, (last_day + 1)::timestamptz as month_end,
       exists (from resource_days where operating_day = scopes.last_day) as month_closed, in_force.* exclude (operating_day)
from scopes
join in_force on operating_day = last_day
