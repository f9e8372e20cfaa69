select qse, charge, max(ercot_code) as ercot_code, sum(lines) as lines, sum(quantity) as quantity, sum(amount) as amount
from line_groups
group by all
order by amount, charge
