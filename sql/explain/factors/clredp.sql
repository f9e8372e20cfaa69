-- How closely a controllable load followed its set point in five minutes.
-- key: resource, period_start
select * replace (coalesce(frequency_response_mw, 0) as frequency_response_mw), interval_of(period_start) as interval_start,
       if(exclusion is null, 'clredp', 'clredp_left_out') as formula
from clredp
