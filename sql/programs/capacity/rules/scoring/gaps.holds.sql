-- A missing reading counts as unavailable only in a short gap. A longer one holds the payment until the readings come,
-- or lost_readings says that they will not. So one stray reading cannot close a period.
/* only_with = ["availability where missing_intervals > 0"] */
with unexplained as (
    select resource, performer, missing_input, interval_start,
           epoch_us(interval_start) // 900000000
               - row_number() over (partition by resource, performer, missing_input order by interval_start) as run
    from unread_intervals u
    anti join lost_readings l on l.resource = performer and operating_day between lost_from and lost_through
),
gaps as (
    select resource, performer, missing_input, min(interval_start) as gap_from, max(interval_start) as gap_through
    from unexplained, terms
    where closed
    group by resource, performer, missing_input, run, longest_reading_gap_days
    -- By the wall clock, so that a week is a week across a clock change.
    having gap_through::timestamp - gap_from::timestamp >= span_of_seconds(longest_reading_gap_days * 86400)
)
select resource, missing_input as waits_for, 'missing_' || missing_input as code, true as overdue, true as holds_payment,
       performer || ' has no ' || if(missing_input = 'meter', 'load', missing_input) || ' from ' || clock_time(gap_from) || ' to '
       || clock_time(gap_through + interval 15 minute) || '. Load the readings or, if they will not come, load a row of '
       || 'lost_readings for those days' as reason
from gaps g
semi join (from obligations where paid_on_availability) using (resource)
where exists (
    from availability_runs r
    where r.resource = g.resource and state = 'missing' and start_at <= gap_through and end_at > gap_from
)
