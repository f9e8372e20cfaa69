-- What a minimum run time adds to the price of a deployment.
-- key: resource, settlement_point, interval_start, guaranteed_since
select *, 'top_up' as formula from price_floors
