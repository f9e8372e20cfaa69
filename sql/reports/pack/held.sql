-- The lines that wait for an input, counted by charge and resource.
select qse, charge, resource, waits_for, count(*) as lines, min(first_day) as first_day, max(last_day) as last_day
from held_lines
join wanted_results using (result_id)
where stage = kind
group by all
order by first_day, resource, charge, waits_for
