-- Each site with its terms: those in force when the term opens, else its last before that, else its first after.
with agreed as (
    select esi_id, committed_kw, base_load_kw
    from term_spans s, replayed_term t
    qualify row_number() over (partition by esi_id order by s.first_day > t.first_day, abs(s.first_day - t.first_day)) = 1
)
select resource, esi_id, enrolled_on < t.first_day as lapsed, leaves,
       count(committed_kw) over (partition by resource) > 0 as any_terms, committed_kw is not null as has_terms,
       weight, loss_factor, coalesce(base_load_kw::double / 1000, 0) as base_load_mw,
       coalesce(committed_kw::double / 1000, if(any_terms, 0, 'infinity'::double)) as most_mw
from replayed_sites
left join agreed using (esi_id)
cross join replayed_term t
order by resource, esi_id
