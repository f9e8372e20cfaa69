-- Parts of an aggregate that share a QSE and a point make one line.
select * exclude (quantity, waits_for),
       case when count(quantity) = count(*) then sum(quantity) end as quantity, min(waits_for) as waits_for
from energy_quantities
group by all
