-- The assumed values that each statement rests on, and the charges that use them.
select statement_id, assumption, value, meaning, list(distinct charge) as charges from assumed group by all order by assumption
