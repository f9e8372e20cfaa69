-- The performance factor of one interval of an event.
-- key: resource, event, interval_start
select *, interval_start::date as operating_day,
       case when baseline <> 'alternate' then program || '_ipf'
            when program = 'eils' and actual_kwh <= 0 then 'eils_ipf_no_load'
            when program = 'eils' then if(seconds < 900, 'eils_partial_ipf', 'eils_alternate_ipf')
            when seconds = 900 then 'ers_alternate_ipf'
            when outside_at is null then 'ers_ipf_deemed_met'
            else 'ers_partial_ipf' end as formula
from event_intervals
join (select contract_period, program from contract_periods) using (contract_period)
