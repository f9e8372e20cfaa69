-- The error may quote anyone's values, so a statement gives only this reason.
select distinct qse, operating_day, 'not_computed' as code,
       'A step of the settlement could not be computed from the inputs as they now stand' as reason, result_id
from (from lines union all by name from held_lines union all by name from held_statements)
