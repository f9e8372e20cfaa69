-- The substitutions in each contract period, if the substitute is the QSE's own.
select qse, period as contract_period, resource, substitute, s.first_day, s.last_day, status, failed_event
from ers_substitutions s
join settled_periods p on awarded_in = s.contract_period
join wanted w on kind = 'capacity' and period = p.contract_period and s.first_day <= w.last_day and s.last_day >= w.first_day
semi join resources r on r.resource = substitute and r.qse = s.qse
order by period, resource, s.first_day
