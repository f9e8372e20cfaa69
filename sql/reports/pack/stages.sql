-- The stages behind each QSE's results, which say what parameters bear on them.
with present as (select qse, kind from holdings union select qse, kind from versions)
select distinct qse, stage
from present
join wanted_results using (kind)
where case when stage like '%baselines' then qse in (select qse from models)
           when kind = 'capacity' then of_contract
           when stage in ('prices', 'daily') then true
           else qse in (select qse from holdings where kind = 'daily') end
order by stage
