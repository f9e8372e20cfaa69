-- Findings that need a person, the blocking ones first.
-- $qse text: Only this QSE.
select severity, code, qse, subject, first_day, last_day, message
from findings
where severity <> 'info' and ($qse is null or qse = $qse or qse is null)
order by all
