-- A Load Resource's results can rest on the prices of its zone and its point.
select billed.qse, 'settlement_point' as held, unnest([load_zone, settlement_point]) as name
from (select qse, resource from holdings union select qse, resource from line_groups) billed
join resources using (resource)
where is_load_resource(kind)
