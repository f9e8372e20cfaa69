-- ERS: the test factor that one test gives, with those before it.
-- key: resource, event, term
select *, if(failures_running < 2, 'ers_test', 'ers_failed_tests') as formula
from ers_tests
join (select distinct term, term_first_day as first_day from ers_portfolios) using (term)
where in_term
