-- The computations that belong to the wanted periods. A day of a contract period is shared with its month.
select result_id, stage, scope, r.first_day, r.last_day, w.kind,
       stage in ('eils', 'ers', 'ers_terms', 'capacity') as of_contract
from results r
join wanted w on r.first_day <= w.last_day and r.last_day >= w.first_day
where case when stage in ('eils', 'ers', 'capacity') then w.kind = 'capacity' and scope = period
           when stage = 'ers_terms' then w.kind = 'capacity' and period in (select contract_period from ers_portfolios)
           when stage = 'contract_baselines' then w.kind = 'capacity' and r.first_day = w.first_day
           -- A month's tests and checks also bear on a few of its days.
           else (w.kind = 'daily' or stage = 'meter_quality') and date_diff('day', r.first_day, r.last_day) < 31
                or r.first_day >= w.first_day and r.last_day <= w.last_day end
