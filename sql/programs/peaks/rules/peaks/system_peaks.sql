-- The season's peaks. Of the meter, only the newest day is read.
select *, year(month) as season, coalesce(peak_start <= (select max(interval_start) from meter), false) as metered
from monthly_peaks
semi join scopes on month between first_day and last_day
