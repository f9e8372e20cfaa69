-- The portfolios and resources that are not in good standing in the term.
select ers_standings.* exclude (result_id)
from ers_standings
semi join (from ers_portfolios semi join wanted on kind = 'capacity' and period = contract_period) using (term, qse, service)
where standing <> 'good'
order by service, resource nulls first
