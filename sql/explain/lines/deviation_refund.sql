-- DEVIATION_REFUND: the interval's deviation charges, and the QSE's share of the load.
select asked.*, 'deviation_refund' as formula, collected, load_mwh, total_load_mwh,
       held_to(asked.amount + ratio_in_cents(wide(collected) * load_mwh, total_load_mwh), -0.01, 0.01) as rounding
from asked
left join deviation_refunds using (qse, interval_start)
