select qse, 'AS_DAY_AHEAD' as charge, day_ahead_code as ercot_code, resource, service, operating_day,
       hour_start as interval_start, award_mw as quantity, mcpc as price, amount
from as_day_ahead
join service_codes using (service)
where waits_for is null
union all
-- A line shows a price only where one price makes its amount.
select qse, 'AS_IMBALANCE', imbalance_code, resource, service, operating_day, interval_start, award_mwh - position_mwh,
       case when award_mwh = 0 or award_price = mcpc then mcpc when position_mwh = 0 then award_price end, amount
from as_imbalances
join service_codes using (service)
where waits_for is null
