-- Loads are kept to 0.001, which is plenty for a sketch and stores small.
select * replace (round(low_kw, 3) as low_kw, round(mean_kw, 3) as mean_kw, round(high_kw, 3) as high_kw,
                  nullif(decode(shape), '') as shape)
from sketches
where readings > 0
