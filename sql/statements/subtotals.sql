-- A statement's subtotals by market and ERCOT code.
select statement_id, market, ercot_code, lines, amount
from statement_subtotals
semi join chosen using (statement_id)
order by market, ercot_code nulls last
