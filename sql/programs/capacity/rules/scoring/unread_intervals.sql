-- The intervals in which the resource that performs has no load. A program may add other readings that it needs.
select s.resource, performer, 'meter' as missing_input, operating_day, interval_start
from (from resource_load where load_kwh is null) l
join stints s on performer = l.resource and operating_day between first_day and last_day
