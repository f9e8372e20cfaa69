-- One blocking finding for each input that a QSE's Ancillary Service lines wait for.
with waiting as (
    select qse, operating_day, waits_for, if(waits_for like '%awards', resource, service) as subject,
           some_of(list(distinct service)) as services,
           count(distinct interval_start) || if(waits_for = 'as_day_ahead_prices', ' hour(s)', ' interval(s)')
               || ' from ' || clock_time(min(interval_start)) as times
    from held_lines
    where charge in ('AS_DAY_AHEAD', 'AS_IMBALANCE')
    group by qse, operating_day, waits_for, subject
)
select qse, operating_day, 'missing_' || waits_for as code, 'blocking' as severity, subject,
       case waits_for
           when 'as_day_ahead_prices' then subject || ' has no day-ahead price in ' || times
               || '. Load NP4-188 or NP4-181.'
           when 'as_day_ahead_awards' then subject || ' has real-time awards in ' || times || ', but no day-ahead awards'
               || ' are loaded for that day. Load them; if there were none, load one row with an award_mw of 0.'
           when 'as_sced_awards' then subject || ' has no SCED run that gives its ' || services || ' award at the start of '
               || times || '. Load its real-time awards (NP3-965), with 0 where it had none.'
           when 'as_real_time_prices' then subject || ' has no real-time price in ' || times
               || '. Load NP6-331, or both NP6-332 and NP6-323.'
           when 'as_sced_prices' then subject || ' lacks the price or the adder of a SCED run in ' || times
               || '. Load both NP6-332 and NP6-323.'
       end as message
from waiting
