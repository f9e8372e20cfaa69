-- What ERCOT also bills and settle does not compute, in the order of the Protocols' sections.
select statement_id, market, title, ercot_code, section, reason
from statement_omissions
semi join chosen using (statement_id)
order by market, list_transform(regexp_extract_all(section, '\d+'), lambda number: number::int), title
