-- Revenue from before the inputs changed is not booked.
select * replace (null::decimal(18, 2) as revenue, 'held' as status, 'computation' as waits_for) from resource_revenue
