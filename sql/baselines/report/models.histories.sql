-- The first day of history that each resource's baselines rest on.
select qse, resource, min(first_day) as first_day from models group by qse, resource
