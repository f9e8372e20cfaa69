with issued as (
    select qse, kind, period, version as issued_version, cycle as issued_as, issued_on, i.total as issued_total,
           max(list_position(['initial', 'final', 'true-up'], cycle)) over series as cycles_done
    from statement_issues i
    join statements using (statement_id)
    where undone_at is null
    window series as (partition by qse, kind, period)
    qualify issue_id = max(issue_id) over series
),
newest as (from statements qualify version = max(version) over (partition by qse, kind, period)),
balances as (
    select *, coalesce(cycles_done, 0) + 1 as next, [initial_on, final_on, true_up_on][next] as next_due_on
    from newest
    left join issued using (qse, kind, period)
    left join statement_cycles using (kind, period)
)
select statement_id, qse, kind, period, first_day, last_day, status, total,
       issued_version, issued_as, issued_on, issued_total,
       (total - coalesce(issued_total, 0))::decimal(18, 2) as net_due_since_issue,
       case when next_due_on is not null then ['initial', 'final', 'true-up'][next] end as next_cycle, next_due_on,
       initial_on, final_on, true_up_on
from balances
