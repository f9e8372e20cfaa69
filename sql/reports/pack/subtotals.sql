-- Each version's subtotals by market and ERCOT code.
select qse, statement_id, market, ercot_code, lines, amount
from statement_subtotals
semi join versions using (statement_id)
order by market, ercot_code nulls last, statement_id
