-- The lines of the chosen statements, each with the names of the assumed values that it rests on.
select number, charges.*, assumes
from charges
join chosen using (statement_id)
left join (
    select statement_id, charge, resource, string_agg(assumption, ' ' order by assumption) as assumes from assumed group by all
) a on a.statement_id = charges.statement_id and a.charge = charges.charge and a.resource is not distinct from charges.resource
