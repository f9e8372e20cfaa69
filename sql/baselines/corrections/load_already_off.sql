-- a load that was already off before an event now gets the lowest adjustment of its baseline, where it had none
with floored as (
    select distinct resource from baseline_models
    where adjustment_ratio in (select value::double from parameters where name = 'adjustment_floor')
)
from changed
where cause = 'product' and (
    charge in ('DEPLOYMENT', 'ADD_BACK') and resource in (from floored)
    or contract_period in (select contract_period from event_performance semi join floored using (resource)))
