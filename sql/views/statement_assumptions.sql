with charged as materialized (
    select statement_id, kind, period, first_day, last_day, qse, charge, resource, settlement_point
    from (select distinct statement_id, charge, resource, settlement_point from charges)
    join statements using (statement_id)
),
-- The parameters that each amount can turn on, as patterns of `section.name`.
estimated as (
    select distinct resource, operating_day, baseline
    from resource_days
    semi join resource_baselines using (resource, operating_day)
    where baseline not in ('schedule', 'supplied', 'alternate', 'meter-before')
),
turning as (
    select charged.*, 'deviation\..*|.*\.(set_point_ramp_seconds|telemetry_hold_seconds|telemetry_coverage)' as pattern
    from charged
    where charge in ('DEVIATION', 'DEVIATION_REFUND')
    union all
    select charged.*, program || '\..*' from charged join contract_periods on contract_period = period where kind = 'capacity'
    union all
    select distinct charged.*,
           'baselines\.(blind'
           || if(baseline in ('regression', 'middle-8-of-10', 'matching-day-pair'), '|adjustment', '')
           || if(baseline in ('regression', 'adaptive'), '|fit|outlier|weather', '') || ')_.*'
    from charged
    join estimated on estimated.resource = charged.resource and operating_day between first_day and last_day
    where charge in ('DEPLOYMENT', 'ADD_BACK', 'CAPACITY')
),
matched as (
    select pattern, p.*
    from (select distinct pattern from turning)
    join parameters p on regexp_full_match(section || '.' || name, pattern)
    where standing = 'assumed'
)
select statement_id, charge, resource, name as assumption, value, meaning
from turning t
join matched p using (pattern)
where coalesce(t.first_day >= p.first_day, true) and coalesce(t.first_day <= p.last_day, true)
union
select statement_id, charge, resource, 'adder', '0', 'No price adder is loaded, so computed prices use 0.'
from charged
semi join (select settlement_point, operating_day as first_day from prices where adder_assumed and source = 'computed')
    using (settlement_point, first_day)
union
select statement_id, charge, resource, 'market_shortfall_mw', 'the sum of those loaded',
       'The shortfall of all QSEs in a RUC process, in MW.'
from charged
semi join (select qse, operating_day as first_day from ruc_shortfalls where total_source = 'loaded' and amount > 0)
    using (qse, first_day)
where charge = 'RUC_SHORT'
