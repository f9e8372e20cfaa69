-- AS_DAY_AHEAD: the hour's award and clearing price.
select *, 'as_day_ahead' as formula, quantity as award_mw, price as mcpc from asked
