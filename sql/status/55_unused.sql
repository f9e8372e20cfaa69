-- The loaded rows that no rule uses, by table and reason.
select 'Rows that no rule uses' as section, null as qse, table_name as subject, nullif(min(first_day), date '0001-01-01') as first_day,
       nullif(max(last_day), date '9999-12-31') as last_day,
       format('{:,} row{}: {} {}', sum(row_count)::bigint, if(sum(row_count) = 1, '', 's'),
              if(count(distinct subject) > 1, 'each of ' || count(distinct subject) || ' names', coalesce(min(subject), 'it')), reason) as detail
from unused_rows
group by table_name, reason
order by sum(row_count) desc, table_name, reason
