-- ERS: a resource's test factor for the term.
-- key: contract_period, resource
with tested as (
    select term, resource, min(test_factor) as lowest_test_factor from ers_tests where in_term group by all
)
select * replace (coalesce(always_deployed, false) as always_deployed, coalesce(lowest_test_factor, 1) as lowest_test_factor),
       'ers_test_factor' as formula
from ers_resources
left join tested using (term, resource)
join (select distinct contract_period, term_first_day as first_day from ers_portfolios) using (contract_period)
