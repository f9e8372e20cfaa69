-- A season's fees are billed in the next year. Once that is billed, a customer without any has 0.
with fees as (
    select customer, year(first_day) - 1 as season, case when count(amount) = count(*) then -sum(amount) end as fee
    from site_payments
    where basis = 'fee'
    group by all
),
seasons as (
    select customer, season, count(*) as sites, sum(peaks) as peaks, sum(caught) as caught,
           case when count(charge) = count(*) then sum(charge) end as charge,
           case when count(saving) = count(*) then sum(saving) end as saving,
           case when bool_and(source = 'official') then 'official' else 'estimated' end as source
    from season_customers
    join peak_scorecard using (esi_id, season)
    group by customer, season
)
select seasons.*, case when fees.customer is not null then fee when season in (select season from transmission_bills) then 0 end as fee
from seasons
left join fees using (customer, season)
