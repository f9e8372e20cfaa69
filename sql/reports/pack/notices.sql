-- The findings that a QSE may see. One without a QSE can name anybody's premises, so only known kinds pass.
with points as (
    select unnest([qse, lse_qse]) as qse, point
    from (select qse, lse_qse, unnest([load_zone, settlement_point]) as point from resources where kind <> 'interruptible')
    union
    select lse_qse, settlement_point from premises
),
visible as (
    select raised.* replace (
               -- A QSE that only serves a resource's load is not told of its premises.
               if(subject in (select resource from resources) and own.resource is null,
                  'The load of ' || subject || ', which another QSE represents, has a finding of this kind.'
                  || ' Ask whoever runs this settlement for its state.',
                  message) as message)
    from raised
    left join (select distinct qse, resource from resources) own on own.qse = raised.qse and own.resource = subject
    where raised.qse is not null
    union all by name
    select distinct raised.* replace (points.qse as qse)
    from raised
    join points on code in ('no_adders', 'adders_incomplete', 'sced_gap') or (code = 'price_mismatch' and point = subject)
    where raised.qse is null and of_days
    union all by name
    select raised.* replace (
               chosen.qse as qse,
               'The ' || subject || ' stage could not be computed, so results of these days may be out of date.'
               || ' See `settle status`.' as message)
    from raised, chosen
    where code = 'not_computed'
    union all by name
    select distinct raised.* replace (versions.qse as qse)
    from raised
    join versions on code = 'no_qse_load' and kind = 'capacity' and period = subject
)
select qse, code, severity, subject, message, min(first_day) as first_day, max(last_day) as last_day
from visible
group by qse, code, severity, subject, message
order by list_position(['blocking', 'warning', 'info'], severity), last_day desc nulls first, code, subject, message
