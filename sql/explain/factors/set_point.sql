-- Where a controllable load was meant to be, over an interval.
-- key: resource, interval_start
select *, if(opening_seconds > 0, 'set_point_opening', 'set_point') as formula from deviations
