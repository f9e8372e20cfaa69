-- A stretch that began the day before is estimated whole, and each day keeps its own intervals.
-- In a trial, a premise may have no resource.
select *
from estimates e
semi join requested_intervals r
    on r.scope = e.scope and r.event = e.event and r.esi_id = e.esi_id and r.interval_start = e.interval_start
   and r.resource is not distinct from e.resource
