-- A charge that has no file of its own here.
select *, 'other' as formula from asked
