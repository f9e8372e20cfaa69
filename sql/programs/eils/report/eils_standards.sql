-- The passing factor in force on each contract period's first day.
select qse, period as contract_period, try_cast(value as decimal(18, 6)) as standard
from (select distinct qse, period, first_day from holdings where kind = 'capacity') h
join parameters p on name = 'eils_passing_factor' and coalesce(p.first_day <= h.first_day, true) and coalesce(p.last_day >= h.first_day, true)
order by all
