-- Every QSE with a statement for the period is told that the uplift has no load to be shared by.
select raised.* replace (versions.qse as qse)
from raised
join versions on code = 'no_qse_load' and kind = 'capacity' and period = subject
