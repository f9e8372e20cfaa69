-- Each QSE's newest statements of each kind, and their total.
select 'Settled' as section, qse, kind as subject, min(first_day) as first_day, max(last_day) as last_day,
       format('{} statement{}, {} incomplete; ${:,.2f} {}', count(*), if(count(*) = 1, '', 's'), count(*) filter (status = 'incomplete'),
              abs(sum(total)), if(sum(total) < 0, 'paid', 'charged')) as detail
from (from statements qualify version = max(version) over (partition by qse, kind, period))
group by qse, kind
order by qse, kind
