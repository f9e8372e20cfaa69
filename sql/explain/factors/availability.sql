-- An award's availability factor.
-- key: contract_period, resource, time_period
select *, case when counted_intervals = 0 then 'availability_uncounted'
               when baseline = 'alternate' then program || '_alternate_availability'
               else program || '_availability' end as formula
from availability
join (select contract_period, first_day, last_day from contract_periods) using (contract_period)
