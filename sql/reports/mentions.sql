-- The names that stand in any of `texts`, each with the QSEs that may see it.
with sites as (select resource, esi_id from enrollments union select resource, esi_id from control_sites),
names as (
    select qse as name, qse from (select unnest([qse, lse_qse]) as qse from resources union select qse from statements)
    union select resource, unnest([qse, lse_qse]) from resources
    union select unnest([lse_qse, esi_id, resource]), lse_qse from premises join sites using (esi_id)
    -- A shorter ESI ID cannot be told from a number in a sentence.
    union select esi_id, qse from sites join resources using (resource) where length(esi_id) > 3
)
select name, list(qse)
from names
where qse is not null and contains((select lower(string_agg(distinct text, ' ')) from texts), lower(name))
group by name
