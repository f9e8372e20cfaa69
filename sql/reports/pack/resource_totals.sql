-- The total of each charge for each resource.
select qse, resource, charge, sum(lines) as lines, sum(quantity) as quantity, sum(amount) as amount
from line_groups
group by all
order by resource nulls last, charge
