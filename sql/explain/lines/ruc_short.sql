-- RUC_SHORT: the QSE's shortfall, and what the process cost.
select asked.*, 'ruc_short' as formula, obligation_mw, capacity_mw, load_resource_mw, as_shortfall_mw, credit_mw,
       shortfall_mw, total_shortfall_mw, committed_mw, make_whole, rounding, turn
from asked
left join (select *, ruc as service from ruc_shortfalls) using (qse, service, interval_start)
