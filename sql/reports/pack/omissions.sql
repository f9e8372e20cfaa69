-- ERCOT's charges that are not computed, and on how many statements.
select qse, market, title, ercot_code, section, reason, count(*) as statements
from statement_omissions
semi join versions using (statement_id)
group by all
order by market, title, statements desc, reason
