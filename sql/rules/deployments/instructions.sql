-- Energy scheduled and instructed off, in intervals that the runs wholly cover and give a reference for.
select series as resource, operating_day, interval_start,
       ratio(sum(seconds::int * wide(reference_mw)), 3600) as scheduled_mwh,
       ratio(sum(if(deploys, seconds::int * wide(reference_mw - base_point_mw), 0)), 3600) as instructed_mwh
from ramped_runs
where reference_mw is not null
group by all
having sum(seconds) = 900
