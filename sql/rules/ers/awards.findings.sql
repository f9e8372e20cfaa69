select 'mixed_prices' as code, 'warning' as severity, null as qse, contract_period as subject,
       'ERS has one clearing price for each time period, but the ' || contract_period || ' awards for ' || time_period
       || ' run from $' || round(min(price), 2) || ' to $' || round(max(price), 2)
       || '. Each is paid as loaded. Give all of them, self-provided ones too, the clearing price.' as message
from commitments
group by contract_period, time_period
having min(price) <> max(price)

union all
select 'unknown_event', 'warning', qse, resource,
       'A waiver for ' || resource || ' names the event ' || event || ', which is not in events. Load it, or correct the name.'
from event_waivers
join obligations using (resource)
anti join events using (event)
