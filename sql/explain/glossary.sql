/*
# What the names mean that stand in the formulas of several areas. A parameter's meaning is in the rulebook.
[terms]
rtspp = "Real-time settlement point price, in $/MWh."
rtspp_ew = "The load zone's energy-weighted price, in $/MWh."
load_kwh = "The premises' readings over the interval or intervals, each times its weight, in kWh."
metered_mwh = "What the resource consumed, in MWh."
baseline_mwh = "What it would have consumed, in MWh."
baseline_kwh = "What it would have consumed, in kWh."
instructed_mwh = "What SCED told it to shed, in MWh."
deployed_mwh = "What it was told to shed and did shed, in MWh."
mcpc = "Market clearing price for capacity, in $/MW per hour."
award_mw = "Capacity awarded, in MW."
award_price = "The price of the real-time award, in $/MW per hour."
loss_adjusted_kwh = "The same with each premise's distribution loss factor, in kWh."
top_up = "What a minimum run time adds to the price, in $/MWh."
npf_mw = "Mean telemetered consumption, in MW."
target_mw = "The mean set point, in MW."
load_mwh = "The QSE's load, not below zero, in MWh."
intervals = "Intervals scored."
passed = "Whether the standard was met."
mw = "Capacity awarded, in MW."
market_load_mwh = "The load of all QSEs in the time period, in MWh."
self_provided_mw = "Capacity that the QSE provided itself, as delivered, in MW."
factor = "The factor."
ipf = "The interval's performance factor."
actual_kwh = "The metered load, in kWh."
amount = "Dollars; negative is paid to the QSE."
price = "Dollars per unit of quantity."
quantity = "What is priced."
rounding = "The cent, if any, that makes the shares add up."

# The days that a value in a key stands for.
[days]
contract_period = "select distinct period, first_day, last_day from statements where period <> first_day::varchar"
*/
