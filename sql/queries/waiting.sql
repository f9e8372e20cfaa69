-- Lines that are held, and the input that each waits for.
-- $qse text: Only this QSE.
select qse, charge, resource, contract_period, waits_for, count(*) as lines,
       min(operating_day) as first_day, max(operating_day) as last_day
from held_lines
where ($qse is null or qse = $qse)
group by all
order by all
