select date_trunc('month', last_day)::date as month, qse, charge, count(*) as statements, sum(lines)::bigint as lines,
       sum(held_lines)::bigint as held_lines, sum(quantity)::decimal(18, 6) as quantity, sum(amount)::decimal(18, 2) as amount
from statement_charges
where lines + held_lines > 0
group by all
