select qse, 'CAPACITY' as charge, resource, service, contract_period, time_period, quantity, price, amount,
       if(program = 'ers', 'ERSPAMT', null) as ercot_code
from capacity_payments
where waits_for is null
union all
select qse, 'CAPACITY_UPLIFT', null, service, contract_period, time_period, charged_mwh, ratio(cost, market_charged_mwh),
       amount, if(program = 'ers', 'LAERSAMT', null)
from capacity_uplift
where waits_for is null
