-- The files in `drawn_on`. A file's name is withheld if it holds the name of another QSE, or of what is another's.
with names as (
    select unnest([qse, lse_qse, resource]) as name from resources
    union select unnest([esi_id, name, lse_qse]) from premises
    union select qse from statements
),
mentions as (
    select load_id, name
    from (select load_id, lower(file || '/' || member) as words from loads semi join drawn_on using (load_id))
    join names on contains(words, lower(name))
),
familiar as (
    select qse, name from owned
    union select qse, premises.name from owned join premises on held = 'esi_id' and owned.name = esi_id
),
withheld as (
    select qse, load_id from drawn_on join mentions using (load_id) anti join familiar using (qse, name)
)
select qse, load_id, table_name, sha256, loaded_at, rows, first_line, last_line,
       if(changed_rows > 0, (select min(run_id) from runs where through_load >= load_id), null) as corrected_in_run,
       if((qse, load_id) in (from withheld), null, file || if(member = '', '', ' > ' || member)) as file
from drawn_on
join loads using (load_id)
order by table_name, load_id
