-- Each charge of a statement: its total, or why it has none.
select statement_id, charge, title, coverage, reason, lines, quantity, amount
from statement_charges
semi join chosen using (statement_id)
order by place, charge
