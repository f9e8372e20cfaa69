-- An Ancillary Service's 15-minute price.
-- key: service, interval_start
select as_prices.*, source || '_as_price' as formula, published.mcpc as published_mcpc
from as_prices
left join as_real_time_prices published using (service, interval_start)
