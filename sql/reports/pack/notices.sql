-- Those that nobody has acknowledged come first within a severity, and then those with most at stake.
with found as (
    select qse, code, severity, subject, concat_ws(' ', message, note) as message, acknowledged_by, acknowledged_because,
           sum(dollars) as dollars, min(first_day) as first_day, max(last_day) as last_day
    from visible
    anti join repeats using (qse, code, message)
    left join (select distinct qse, code, repeats as message, note from repeats) using (qse, code, message)
    group by all
),
-- A finding about a row says what file it is in.
renamed as (
    select f.qse, message, arg_max(replace(message, l.file, n.file), (len(l.file), load_id)) as shown
    from found f
    join (from file_names where withheld) n using (qse)
    join loads l using (load_id)
    semi join unshown u on u.qse = f.qse and text = l.file
    where contains(message, l.file)
    group by all
)
select f.* replace (coalesce(shown, f.message) as message, if(text is null, acknowledged_because, null) as acknowledged_because)
from found f
left join renamed using (qse, message)
left join unshown u on u.qse = f.qse and text = acknowledged_because
order by list_position(['blocking', 'warning', 'info'], severity), acknowledged_by is not null, dollars desc nulls last,
         last_day desc nulls first, code, subject, f.message
