-- No customer is paid, and nothing is booked, on figures from before the inputs changed.
select * replace (null::decimal(18, 2) as amount, 'held' as status, 'computation' as waits_for) from site_payments
