-- A contract period can be reconciled before it has a statement.
select 'capacity' as kind, contract_period as period, first_day, last_day, program from settled_periods
