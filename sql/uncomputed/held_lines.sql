-- Every line that the statement had, written or held, now waits.
select * exclude (quantity, price, amount, ercot_code) replace ('computation' as waits_for)
from (from lines union all by name from held_lines)
