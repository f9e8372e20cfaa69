-- AS_IMBALANCE: the real-time award at its own price, and the position bought back.
select asked.*, award_mw, award_mwh, award_price, position_mw, position_mwh, mcpc, self_arranged_mw,
       coalesce(trades_sold_mw, 0) as trades_sold_mw, coalesce(trades_bought_mw, 0) as trades_bought_mw,
       case when asked.resource is null then 'as_position'
            when award_mwh = 0 then 'as_buy_back'
            when position_mwh = 0 then 'as_award_only'
            else 'as_imbalance' end as formula
from asked
left join as_imbalances i on i.qse = asked.qse and i.resource is not distinct from asked.resource
    and i.service = asked.service and i.interval_start = asked.interval_start
left join as_positions p on p.qse = asked.qse and p.service = asked.service and hour_start = hour_of(asked.interval_start)
