-- days of a load's own curtailments, and under ERS days of notified unavailability, now stay in a contract's baseline
with stayed as (
    select resource, program
    from (select resource, unnest(['eils', 'ers']) as program from self_deployments union select resource, 'ers' from unavailability)
)
from changed
where cause = 'product'
  and contract_period in (select contract_period from event_performance semi join stayed using (resource, program))
