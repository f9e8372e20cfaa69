-- A resource's real-time Ancillary Service award in an interval, and its price.
-- key: resource, service, interval_start
select resource, service, operating_day, interval_start, award_mw, award_price, mcpc, award_price_source || '_as_award' as formula
from as_imbalances
where award_price_source is not null and award_mw > 0
