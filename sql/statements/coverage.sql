select statement_id, charge, coverage, reason, lines, quantity, amount
from statement_charges
semi join chosen using (statement_id)
order by place
