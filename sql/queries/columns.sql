-- The views and their columns, with what each means.
-- $view text: Only this view.
-- $word text: Only columns with this in their name or meaning.
select table_name as view, column_name as "column", data_type as type, comment as meaning
from duckdb_columns()
where database_name = current_database() and schema_name = 'main' and not internal
  and ($view is null or table_name = $view)
  and ($word is null or contains(lower(concat(column_name, ' ', comment)), lower($word)))
order by table_name, column_index
