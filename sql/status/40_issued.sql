-- The statements whose total has moved since they were issued.
select 'Changed since issued' as section, qse, statement_id as subject, first_day, last_day,
       format('${:,.2f} more is {} than in v{}, the {} statement', abs(net_due_since_issue),
              if(net_due_since_issue < 0, 'paid', 'charged'), issued_version, issued_as) as detail
from statement_balances
where issued_version is not null and net_due_since_issue <> 0
order by last_day desc, qse
