-- A settlement point's 15-minute price.
-- key: settlement_point, interval_start
select prices.*, source || '_price' as formula, price_floor,
       published.rtspp as published_rtspp, coalesce(published.rtspp_ew, published.rtspp) as published_rtspp_ew
from prices
join in_force using (operating_day)
left join published_prices published using (settlement_point, interval_start)
