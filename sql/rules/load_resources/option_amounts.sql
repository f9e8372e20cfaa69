-- The amounts of the resources that could settle in more than one way.
select resource, operating_day, settlement, charge, amount, waits_for
from priced_energy
semi join (from settlements where what_if) using (resource, operating_day)
