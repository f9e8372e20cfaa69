-- The set point moves in a straight line from where it stands at each run to the base point. Our choice.
-- So its distance from the base point is the step between base points plus what is left of the last distance.
-- Steps over two hours old have long died away and are left out, so no day depends on where the data begins.
with stepped as (
    select *, seconds_between(lag(to_the_second(sced_at)) over runs, to_the_second(sced_at)) as waited,
           lag(base_point_mw) over runs - base_point_mw as step_mw
    from instructed_runs
    window runs as (partition by series order by sced_at)
),
chained as (
    select *, list({'waited': waited::double, 'mw': coalesce(step_mw, 0)::double}) over recent as steps
    from stepped
    window recent as (partition by series order by sced_at range interval 2 hour preceding)
)
select held.* exclude (steps),
       list_reduce(
           steps,
           lambda distance, step: {
               'waited': 0,
               'mw': if(step.waited > sced_longest_hold_hours * 3600, 0, step.mw)
                     + distance.mw * greatest(0, 1 - step.waited / set_point_ramp_seconds::double)
           },
           {'waited': 0::double, 'mw': 0::double}
       ).mw::decimal(18, 6) as distance_mw
from held_by_interval(chained, sced_calendar) held
join in_force using (operating_day)
