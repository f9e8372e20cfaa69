-- What SCED told a Load Resource to shed in an interval.
-- key: resource, interval_start
select *, if(guaranteed_mwh is null, 'instruction', 'instruction_with_floor') as formula
from instructions
left join (select resource, interval_start, sum(guaranteed_mwh) as guaranteed_mwh from minimum_runs group by all)
    using (resource, interval_start)
