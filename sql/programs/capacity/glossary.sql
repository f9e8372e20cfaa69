/*
# What the names mean that stand in several of this area's formulas.
[terms]
base_load_mw = "The declared base load, in MW."
performance_factor = "Event performance: the resource's under EILS, the portfolio's under ERS."
availability_weight = "The weight of availability against performance."
test_factor = "What failed tests leave of the payment."
credited_share = "The share of self-provided capacity that is credited."
first_full_ipf = "The factor of the first full interval."
raw_factor = "The factor before any reset to 1."

[days]
contract_period = "select contract_period, first_day, last_day from settled_periods"
event = "select event, instructed_at::date, coalesce(released_at, instructed_at)::date from events"
*/
