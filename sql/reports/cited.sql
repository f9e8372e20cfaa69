-- The files that a pack draws on, as its QSE may see them.
select qse, load_id, table_name, file_names.file, sha256, loaded_at,
       if((qse, address) in (select (qse, text) from unshown), 'an address that is withheld', address) as address, fetched_at,
       rows, first_line, last_line
from drawn_on
join loads using (load_id)
join file_names using (qse, load_id)
left join (
    select sha256, arg_min(address, fetched_at) as address, min(fetched_at) as fetched_at from downloads group by sha256
) using (sha256)
order by table_name, load_id
