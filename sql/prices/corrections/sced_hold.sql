-- a SCED run now holds for an hour at most, and the lines in a longer gap wait
from changed
semi join (from held_lines where waits_for in ('prices', 'base_points')) using (charge, interval_start)
where cause = 'product' and differs = 'removed'
