-- The change in each statement by cause, in the order in which the causes were applied.
select statement_id, cause, source, count(*) as lines, sum(change) as change, sha256
from changes
group by statement_id, turn, cause, source, sha256
order by statement_id, turn, source
