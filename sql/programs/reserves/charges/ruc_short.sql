/*
charge = "RUC_SHORT"
title = "RUC capacity short"
statement = "daily"
place = 90
source = "ERCOT Nodal Protocols 5.7.4.1"
standing = "protocol"
ercot_code = "RUCCSAMT"
market = "RUC"
only_with = ["ruc_capacity"]
not_covered = "no RUC capacity is loaded"
examined = "select operating_day, qse from ruc_shortfalls"
formula_title = "A share of the cost of generators that ERCOT started, by how short of capacity the QSE was"
formula = [
    "shortfall_mw = max(0, max(obligation_mw - capacity_mw - load_resource_mw, as_shortfall_mw) - credit_mw)",
    "amount = round(make_whole * shortfall_mw / max(total_shortfall_mw, committed_mw / ruc_cap_multiple) / 4, 2) + rounding",
]
parameters = ["ruc_counts_load_resources"]
note = "A Load Resource's Ancillary Service offers belong in capacity_mw. All of its available capacity counts only if this settlement is set to follow a concept paper's proposal."
evidence = ["ruc_process", "ruc_capacity", "ruc_load", "ruc_resources", "earlier_rucs"]
determinants = '''
select asked.*, obligation_mw, capacity_mw, load_resource_mw, as_shortfall_mw, credit_mw,
       shortfall_mw, total_shortfall_mw, committed_mw, make_whole, rounding, turn
from asked
left join (select *, ruc as service from ruc_shortfalls) using (qse, service, interval_start)'''

[waits_for]
ruc_capacity = "The capacity-short charge of {service} is held in {intervals}: {qse} has no capacity for it. Load ruc_capacity."
qse_load = "The capacity-short charge of {service} is held in {intervals}: {qse} has no load. Load qse_load."
operating_plans = """The capacity-short charge of {service} is held in {intervals}: {qse} is short without {detail}, \
whose available capacity is not known. Load operating_plans."""
ruc_processes = """The capacity-short charge of {service} is held in {intervals}: its cost is not known. Load \
ruc_processes, with a make_whole of 0 if it had none."""
"an earlier RUC".code = "ruc_waits_for_others"
"an earlier RUC".message = """The capacity-short charge of {service} is held in {intervals}: the credit from an \
earlier process is not known. Load what that one waits for."""
"the market shortfall".code = "ruc_waits_for_others"
"the market shortfall".message = """The capacity-short charge of {service} is held in {intervals}: the shortfall of \
another QSE is not known. Load what that waits for, or give market_shortfall_mw in ruc_processes."""

[terms]
obligation_mw = "The QSE's load and on-line Ancillary Service position, in MW."
capacity_mw = "The lesser of its capacity at the snapshot and after the Adjustment Period, in MW."
load_resource_mw = "Its Load Resources' available capacity, in MW."
as_shortfall_mw = "Its Ancillary Service shortfall, in MW."
credit_mw = "Capacity that it paid for in earlier processes, in MW."
shortfall_mw = "What it is short, in MW."
total_shortfall_mw = "What all QSEs are short, in MW."
committed_mw = "Capacity that the process committed, in MW."
make_whole = "The hour's make-whole payments, in dollars."
*/
-- The amount is rounded once, from the determinants. The price is what that comes to for a MW-hour of shortfall.
with unplanned as (
    select qse, operating_day, some_of(list(distinct resource)) as detail
    from ruc_resource_capacity
    where available_mw is null
    group by all
)
select qse, ruc as service, operating_day, interval_start, ratio(shortfall_mw, 4) as quantity,
       if(capped, ratio(wide(make_whole) * ruc_cap_multiple, committed_mw), ratio(make_whole, total_shortfall_mw)) as price,
       amount, waits_for, detail
from ruc_shortfalls
join in_force using (operating_day)
left join unplanned using (qse, operating_day)
where waits_for is not null or shortfall_mw > 0
