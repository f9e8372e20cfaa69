-- POSITION: the MW bought and the point's price.
select asked.*, 'position' as formula, bought_mw, price as rtspp
from asked
left join positions using (qse, settlement_point, interval_start)
