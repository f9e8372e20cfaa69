-- A finding that repeats word for word on several days stands once, with the first and last of them.
with found as (
    select code, severity, qse, subject, coalesce(message, code) as message,
           nullif(min(coalesce(from_day, first_day)), date '0001-01-01') as first_day,
           nullif(max(coalesce(through_day, last_day)), date '9999-12-31') as last_day, sum(dollars) as dollars
    from scope_findings
    join results using (result_id)
    group by code, severity, qse, subject, scope_findings.message
    union all
    select 'not_computed', 'blocking', null, stage,
           'The ' || stage || ' stage could not compute ' || scope || ': ' || message
           || '. Its earlier results are out of date, and money that rests on them is held. Look for a value far out of range.',
           first_day, last_day, null
    from failures
    $findings
)
select named.*, acknowledged_by, acknowledged_because
from (select *, left(md5(concat(code, '|', severity, '|', qse, '|', subject, '|', message)), 8) as finding_id from found) named
left join acknowledgements using (finding_id)
