select statement_id, assumption, value, meaning, list(distinct charge) as charges from assumed group by all order by assumption
