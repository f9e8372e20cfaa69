-- The QSE's award on non-controllable resources when it was instructed: the last real-time one before it if any is loaded, else the
-- hour's day-ahead one. An award of nothing means that the QSE provided the service itself, and sets no limit.
with calls as (select distinct qse, operating_day, service, instructed_at from reserve_calls),
fleet as (from calls join (select resource, qse, operating_day from resource_days where kind = 'nclr') using (qse, operating_day)),
real_time as (
    select resource, service, instructed_at, arg_max(award_mw, sced_at) as award_mw
    from fleet
    join as_sced_awards using (resource, service)
    where sced_at < instructed_at and sced_at >= instructed_at - interval 15 minute
    group by all
),
day_ahead as (
    select resource, service, instructed_at, award_mw
    from fleet
    join as_day_ahead_awards using (resource, service)
    where instructed_at >= hour_start and instructed_at < hour_start + interval 1 hour
)
select qse, service, instructed_at, nullif(coalesce(sum(real_time.award_mw), sum(day_ahead.award_mw)), 0) as award_mw
from fleet
left join real_time using (resource, service, instructed_at)
left join day_ahead using (resource, service, instructed_at)
group by qse, service, instructed_at
