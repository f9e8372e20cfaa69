-- The computations that belong to the wanted periods. A day of a contract period is shared with its month.
select result_id, stage, scope, r.first_day, r.last_day, w.kind,
       stage in ('eils', 'ers', 'capacity') and scope = period as of_contract
from results r
join wanted w on r.first_day >= w.first_day and r.last_day <= w.last_day
where if(stage in ('eils', 'ers', 'capacity'), w.kind = 'capacity' and scope = period, true)
