-- CAPACITY: the award, its hours and its factors.
select asked.*, mw, hours, availability_factor, performance_factor, availability_weight, blended_factor, test_factor,
       credited_share, first_day, last_day,
       case when p.program = 'eils' then 'eils_capacity' when self_provided then 'ers_self_provided' else 'ers_capacity' end
           as formula
from asked
left join capacity_payments p using (contract_period, resource, time_period)
left join self_provision s
    on self_provided and s.contract_period = asked.contract_period and s.qse = asked.qse
    and s.time_period = asked.time_period and s.service = asked.service
left join contract_periods c on c.contract_period = asked.contract_period
