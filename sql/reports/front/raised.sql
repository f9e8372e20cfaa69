-- Every finding that still holds.
select *, true as of_days from findings
