-- Numbers outside what their column allows, which an earlier release let in, or outside what is plausible.
-- ERCOT's own reports are believed.
with judged as (
    select *, value not between lowest and highest or is_placeholder(value) as impossible,
           is_placeholder(value) or value in (-999, 9999, 99999, 999999) or (value = 999 and stands_out) as nines
    from checked_values
    join declared_columns using (table_name, column_name)
    join origins using (load_id)
)
select table_name, subject, first_day, last_day, load_id, first_line, row_count, value, owner, esi_id, qse, contract_period,
       if(impossible, 'holds', 'warning') as effect, if(impossible, 'impossible_value', 'implausible_value') as code,
       -- A series is told the limit that it passes, so that the days of one fault make one finding.
       'has ' || column_name
       || case when impossible or nines or largest_mw is null then ' at ' || value::double
               when value < plausible_low then ' below ' || in_figures(plausible_low)
               when value > plausible_high then ' above ' || in_figures(plausible_high)
               else ' at over ' || in_figures(largest_mw) || ' MW' end || ', which '
       || case when nines then 'may stand for a missing value' when impossible then 'it cannot be' else 'is hard to believe' end
           as reason,
       'Check the value, its sign and its unit' as remedy
from judged
where impossible or not market_wide and (
    nines or value not between plausible_low and plausible_high
    or (coalesce(owner, esi_id) is not null and abs(value) * mw_per_unit > largest_mw))
