-- One row per resource, with its days in a list. The alternate baseline judges the mean load, so no interval is short:
-- there a day has the percentage of the award that its load came to, above the base load.
select qse, contract_period, resource, bool_or(percent is not null) as by_mean,
       list((operating_day - date '1970-01-01', committed, counted, available, missing, percent) order by operating_day) as days
from (
    select d.qse, contract_period, resource, operating_day, sum(d.committed_intervals)::int as committed,
           sum(d.counted_intervals)::int as counted, sum(d.available_intervals)::int as available,
           sum(d.missing_intervals)::int as missing,
           floor(100 * sum(d.load_kwh::double - 250 * base_load_mw::double * d.counted_intervals)
                 / nullif(sum(250 * mw::double * d.counted_intervals), 0) + 1e-9)::bigint as percent
    from availability_days d
    semi join wanted on kind = 'capacity' and period = contract_period
    left join (select contract_period, resource, time_period, mw, base_load_mw from availability where baseline = 'alternate')
        using (contract_period, resource, time_period)
    group by all
)
group by all
order by contract_period, resource
