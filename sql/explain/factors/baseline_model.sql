-- What a premise's baseline for an event was estimated from.
-- key: resource, event, esi_id
select distinct * exclude (result_id), 'baseline_model' as formula from baseline_models
