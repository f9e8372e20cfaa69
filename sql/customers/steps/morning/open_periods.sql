-- The contract periods whose factors can still move: those that are open, and any that share an ERS term with one.
select contract_period from capacity_outlook
union
select contract_period from ers_portfolios
semi join (from ers_portfolios semi join capacity_outlook using (contract_period)) using (term)
