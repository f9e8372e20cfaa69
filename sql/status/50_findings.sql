select if(severity = 'blocking', 'Blocking', 'Warnings') as section, qse, subject, first_day, last_day, message as detail
from findings
where severity <> 'info'
order by severity, last_day desc nulls first, qse, subject, message
