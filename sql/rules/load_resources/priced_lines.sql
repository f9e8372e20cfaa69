-- The day's lines, written or held. The other charges add theirs.
select * exclude (settlement, what_if), null::varchar as service from priced_energy where not what_if
