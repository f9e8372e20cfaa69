-- One finding for each problem and resource. A doubt about a series names no file, so that it is the same each night.
/* only_with = ["row_problems"] */
-- Of the doubts about a column's size on one day, the most telling stands alone. A reason's second word is its column.
with ranked as (
    select *, case when code = 'out_of_scale' then 2 when code <> 'implausible_value' then null
                   when reason like '%missing value' then 1 when reason like '%hard to believe' then 3 end as place
    from problem_owners
    qualify place is null or place = min(place) over (
        partition by table_name, subject, first_day, qse, if(table_name in ('meter', 'qse_load'), '', split_part(reason, ' ', 2)))
),
grouped as (
    select code, severity, qse, table_name, reason, remedy, is_series, if(is_series, from_day, null) as day,
           coalesce(owner, if(severity = 'info' or code in ('unknown_premise', 'not_enrolled'), null, subject), table_name) as about,
           min(first_day) as since, max(last_day) as until, list(distinct subject) filter (subject is not null) as names,
           min(struct_pack(load_id, first_line, file)) as place
    from (select * exclude (place) from ranked)
    join declared_tables using (table_name)
    group by all
),
nearest as (
    select about, code, arg_max(n.subject, (jaro_winkler_similarity(lower(about), lower(n.subject)), n.subject)) as meant
    from (select distinct about, code from grouped where code like 'unknown%' and qse is null and names = [about])
    join registered_names n on 'unknown_' || rtrim(refers_to, 's') = code
    where jaro_winkler_similarity(lower(about), lower(n.subject)) > 0.85
    group by all
)
select code, severity, qse, about as subject, since as from_day, until as through_day,
       'In ' || table_name
       || if(is_series and severity <> 'blocking', '', ' (' || place.file || ', line ' || place.first_line || ')') || ', '
       || case when names is null then 'a row' when len(names) > 1 then 'each of ' || some_of(names) else names[1] end
       || ' ' || reason || '. ' || coalesce('Is ' || meant || ' meant? ', '') || remedy || '.' as message
from grouped
left join nearest using (about, code)
