-- A controllable load's month of following its set point.
-- key: resource, month
select *, 'clredp_month' as formula
from clredp_months
join (select resource, date_trunc('month', operating_day)::date as month, min(operating_day) as first_day,
             max(operating_day) as last_day, max(operating_day) as terms_day from clredp group by all) using (resource, month)
