-- What SCED told a Load Resource to shed in an interval.
-- key: resource, interval_start
select *, 'instruction' as formula from instructions
