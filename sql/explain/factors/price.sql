-- A settlement point's 15-minute price.
-- key: settlement_point, interval_start
select prices.*, source || '_price' as formula,
       published.rtspp as published_rtspp, coalesce(published.rtspp_ew, published.rtspp) as published_rtspp_ew
from prices
left join published_prices published using (settlement_point, interval_start)
