-- CAPACITY_UPLIFT: the time period's cost, and the QSE's share of the load.
select asked.*, cost, load_mwh, market_load_mwh, self_provided_mw, market_mw, offset_mwh, charged_mwh,
       market_charged_mwh, first_day, last_day,
       held_to(asked.amount - ratio_in_cents(wide(cost) * charged_mwh, market_charged_mwh), -0.01, 0.01) as rounding,
       if(offset_mwh > 0, 'eils_uplift_with_offset', u.program || '_uplift') as formula
from asked
left join capacity_uplift u
    on u.contract_period = asked.contract_period and u.qse = asked.qse and u.time_period = asked.time_period
    and u.service is not distinct from asked.service
left join contract_periods c on c.contract_period = asked.contract_period
