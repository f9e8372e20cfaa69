-- Files that replaced earlier values or were withdrawn, the newest first.
-- $top count = 20: How many rows.
select load_id, loaded_at, table_name, file, member, changed_rows, new_rows, withdrawn_by, reason, sha256
from loads
where changed_rows > 0 or withdrawn_by is not null
order by load_id desc
limit $top
