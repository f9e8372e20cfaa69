-- One warning for each resource or portfolio that is under the standard to date.
select 'capacity_at_risk' as code, 'warning' as severity, qse, coalesce(resource, service) as subject,
       coalesce(resource, 'The ' || service || ' portfolio') || ' is under ' || round(min(passing_factor), 2) || ' in '
       || contract_period || ' to date: '
       || concat_ws('; ',
              string_agg('availability ' || round(availability_to_date, 4) || coalesce(' in ' || time_period, '')
                         || case when recoverable then ', with ' || round(spare_hours, 2) || ' more unavailable hours to spare'
                                 when not recoverable then ', which the remaining hours cannot make up' else '' end,
                         '; ' order by time_period) filter (availability_to_date < passing_factor),
              'event performance ' || round(min(performance_to_date) filter (performance_to_date < passing_factor), 4))
       || coalesce('. ' || money(sum(dollars_at_risk)) || ' of ' || money(sum(full_payment)) || ' is at risk', '')
       || '.' as message, sum(dollars_at_risk) as dollars
from capacity_outlook, (select passing_factor from terms)
group by contract_period, qse, resource, service, metered_through
having least(min(availability_to_date), min(performance_to_date)) < min(passing_factor)
