-- A resource's factor in one deployment or test.
-- key: contract_period, resource, event
select *, numerator as ipf_sum, numerator as ipf_seconds, denominator as scored_seconds,
       if(status = 'scored', program || '_event', 'event_unscored') as formula
from event_performance
join (select contract_period, first_day, last_day from contract_periods) using (contract_period)
