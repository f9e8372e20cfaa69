-- The resources that each wanted period reports on, with their QSE and the days on which it represented them.
select qse, resource, wanted.kind, period, min(operating_day) as first_day, max(operating_day) as last_day,
       arg_max(resource_days.kind, operating_day) as resource_kind, arg_max(baseline, operating_day) as baseline,
       arg_max(premises, operating_day) as premises
from resource_days
join wanted on operating_day between first_day and last_day
left join (select distinct contract_period as period, resource, true as awarded from awards) using (period, resource)
where if(wanted.kind = 'daily', resource_days.kind <> 'interruptible', awarded)
group by qse, resource, wanted.kind, period
