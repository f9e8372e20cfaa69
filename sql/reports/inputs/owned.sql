-- What each QSE's results can rest on: values of the input column named in `held`.
with own as (select distinct qse, resource from holdings),
billed as (select qse, resource from own union select qse, resource from line_groups where resource is not null),
sites as (
    select distinct qse, esi_id
    from own
    join (select resource, esi_id from enrollments union select resource, esi_id from control_sites) using (resource)
)
select qse, 'qse' as held, qse as name from chosen
union select qse, 'resource', resource from own
union select qse, 'esi_id', esi_id from sites
union select qse, 'station', station from sites join premises using (esi_id)
union select qse, 'settlement_point', unnest(settlement_points) from line_groups
union select billed.qse, 'settlement_point', unnest([load_zone, settlement_point])
      from billed join resources using (resource) where kind <> 'interruptible'
union select qse, 'contract_period', period from versions where kind = 'capacity'
union select qse, 'contract_period', period from holdings where kind = 'capacity'
