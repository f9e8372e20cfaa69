-- Each changed line with its cause, the largest change first.
select statement_id, line_id, charge, resource, settlement_point, service, interval_start, time_period, differs,
       old_quantity, new_quantity, old_price, new_price, old_amount, new_amount, change, cause, source, sha256
from changes
order by abs(change) desc, statement_id, line_id, turn
