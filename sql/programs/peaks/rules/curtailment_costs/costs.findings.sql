-- A warning for each resource that curtailed, and one for the rest of its QSE's payments.
/*
only_with = ["curtailment_costs"]
*/
select qse, 'curtailment_costs_capacity' as code, 'warning' as severity, resource as subject,
       if(dollars_lost > 0, dollars_lost, null) as dollars,
       'In ' || contract_period || ', ' || counted(curtailments, 'curtailment') || ' of ' || resource || ' '
       || concat_ws(' and ',
              if(committed_hours > 0, 'overlapped ' || counted(committed_hours * 4, 'committed interval'), null),
              if(baseline_changed, 'changed the baseline of an event', null),
              if(committed_hours = 0 and not baseline_changed, 'fell among the days of an event''s baseline', null))
       || '. ' || case
           when payment is null then 'The cost cannot be worked out while its payment is held.'
           when dollars_lost is null then 'The cost cannot be worked out.'
           else 'It ' || if(dollars_lost < 0, 'gained ', 'lost ') || money(abs(dollars_lost))
                || ': settled again with those readings replaced by the baseline, it earns ' || money(payment_without)
                || ' and not ' || money(payment)
                || if(availability <> availability_without, '. Its lowest availability is then ' || availability_without || ' and not ' || availability, '')
                || if(performance <> performance_without, '. Its event factor is then ' || performance_without || ' and not ' || performance, '')
                || '.' end
       || if(intervals_without_baseline > 0,
             ' There is no baseline for ' || counted(intervals_without_baseline, 'curtailed interval')
             || ', so that is left out. Load earlier readings, or supplied_baselines.', '') as message
from curtailment_costs
where curtailments > 0
union all
select qse, 'curtailment_costs_portfolio', 'warning', curtailed_in, if(sum(dollars_lost) > 0, sum(dollars_lost), null),
       'Curtailments in ' || curtailed_in || ' also ' || if(sum(dollars_lost) < 0, 'gained ', 'cost ')
       || if(count(distinct resource) = 2, min(resource) || ' and ' || max(resource), some_of(list(distinct resource)))
       || ' ' || money(abs(sum(dollars_lost))) || ', through the factors of the portfolio or the term.'
from curtailment_costs
where curtailments = 0
group by qse, curtailed_in
having sum(dollars_lost) <> 0
