-- The parameters of baselines bear only on a QSE that has a model.
select qse, stage, qse in (select qse from models) as bears from chosen, wanted_results where stage like '%baselines'
