-- A customer's period gets a version whenever a run changes one of its amounts or their standing, once nothing accrues.
with sums as (
    select customer, result_id, sum(amount) as amount,
           sum(hash(esi_id, resource, charge, time_period, operating_day, p.first_day, amount, status)) as mark,
           count(*) filter (status = 'accruing') as accruing, count(*) filter (status in ('held', 'provisional')) as unsure
    from asked_payments p
    group by all
),
-- A result stands from its run until the run that replaced it.
changes as (
    select customer, run_id, sum(sign * coalesce(amount, 0)) as amount, sum(sign * mark) as mark, sum(sign * accruing) as accruing,
           sum(sign * unsure) as unsure
    from sums
    join (select result_id, unnest([run_id, replaced_by_run]) as run_id, unnest([1, -1]) as sign from result_runs) using (result_id)
    where run_id is not null
    group by customer, run_id
),
states as (
    select customer, run_id, sum(amount) over so_far as total, sum(accruing) over so_far > 0 as is_open, sum(unsure) over so_far > 0 as is_unsure
    from changes
    where mark <> 0
    window so_far as (partition by customer order by run_id)
    qualify not is_open or run_id = max(run_id) over (partition by customer)
)
select customer, if(is_open, null, row_number() over so_far) as version, run_id,
       case when is_open then 'accruing' when is_unsure then 'provisional' else 'final' end as status,
       total::decimal(18, 2) as total, (total - coalesce(lag(total) over so_far, 0))::decimal(18, 2) as net_due
from states
window so_far as (partition by customer order by run_id)
order by customer, run_id
