select * exclude (waits_for) from priced_lines where waits_for is null order by qse, resource, interval_start
