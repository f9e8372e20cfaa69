-- Exact arithmetic for the rules. Every rounding is half away from zero, and a null stays a null.

-- An 18-digit product overflows, so widen its first factor.
create macro wide(x) as x::decimal(38, 6);

create macro dollars(price, quantity) as round(wide(price) * quantity, 2)::decimal(18, 2);

-- DuckDB divides decimals as floats, so divide whole numbers. Operands keep twelve places.
create macro trillionths(x) as (x::decimal(38, 12) * 1000000000000)::hugeint;
create macro rounded_quotient(a, b) as sign(a) * sign(b) * ((2 * abs(a) + abs(b)) // nullif(2 * abs(b), 0));

-- a / b to six places, or to the cent; null if b is 0.
create macro ratio(a, b) as (rounded_quotient(trillionths(a) * 1000000, trillionths(b)) * 0.000001)::decimal(18, 6);
create macro ratio_in_cents(a, b) as (rounded_quotient(trillionths(a) * 100, trillionths(b)) * 0.01)::decimal(18, 2);

-- ratio(total, n) for a total of six places and a whole n. Many times faster, because it stays within 64 bits.
create macro millionths(x) as trunc(x)::bigint * 1000000 + ((x - trunc(x)) * 1000000)::bigint;
create macro divided(total, n) as
    (rounded_quotient(millionths(total::decimal(18, 6)), n::bigint)::decimal(18, 0) * 0.000001)::decimal(18, 6);

-- least() and greatest() pass over a null, which would score missing data as perfect. These do not.
create macro at_most(x, high) as case when x > high then high when x <= high then x end;
create macro at_least(x, low) as case when x < low then low when x >= low then x end;
create macro clamp(x, low, high) as case when x < low then low when x > high then high else x end;
-- Its other name, which queries against settle.duckdb may use.
create macro held_to(x, low, high) as clamp(x, low, high);
-- A sum that is missing if any of its terms is.
create macro sum_of_all(x) as case when count(x) = count(*) then sum(x) end;

-- Time. Spans of hours and seconds are real time, also across a clock change.
create macro seconds_between(since, until) as (epoch_us(until) - epoch_us(since)) // 1000000;
create macro seconds_shared(since, until, other_since, other_until) as
    greatest(0, seconds_between(greatest(since, other_since), least(until, other_until)));
create macro to_the_second(instant) as make_timestamptz(epoch_us(instant) // 1000000 * 1000000);
create macro interval_of(instant) as make_timestamptz(epoch_us(instant) // 900000000 * 900000000);
create macro hour_of(instant) as make_timestamptz(epoch_us(instant) // 3600000000 * 3600000000);
create macro span_of_seconds(seconds) as to_microseconds((wide(seconds) * 1000000)::bigint);
create macro clock_time(instant) as strftime(instant, '%Y-%m-%d %H:%M');

-- Shares each pool's total to the cent by largest remainder, ties by party, so that the shares add up exactly.
-- The source has the columns pool, party, weight and total; the result adds amount.
-- A pool with a missing or negative weight, or whose weights add to zero, gets no amounts.
create macro shared_out(source) as table
with whole as (
    select *, (abs(total) * 100)::hugeint as _cents, trillionths(weight) as _weight,
           case when bool_and(coalesce(weight >= 0, false)) over (partition by pool)
                then nullif(sum(trillionths(weight)) over (partition by pool), 0) end as _weights
    from query_table(source)
),
floored as (
    select *, _cents * _weight // _weights as _floor,
           row_number() over (partition by pool order by _cents * _weight % _weights desc, party) as _place
    from whole
)
select * exclude (_cents, _weight, _weights, _floor, _place),
       (sign(total) * (_floor + (_place <= _cents - sum(_floor) over (partition by pool))::int) * 0.01)::decimal(18, 2)
           as amount
from floored;

-- When a SCED run stops holding if no other comes: after its minutes, or after an outage that began within them.
create macro lapse_of(run_at, minutes, outage_start, outage_end) as make_timestamptz(greatest(
    epoch_us(run_at) + (60 * minutes)::bigint * 1000000,
    case when seconds_between(run_at, outage_start) <= (60 * minutes)::bigint then epoch_us(outage_end) end));

-- Cuts SCED runs into intervals. A run holds from its timestamp, to the second, until the next run of its series or
-- until it lapses. The newest run, and one before a gap of over a day, holds to the end of its own interval.
-- `runs` has series and sced_at; `intervals` is sced_calendar or award_calendar. One row per run and interval.
create macro held_by_interval(runs, intervals) as table
with timed as (
    select *, to_the_second(sced_at) as run_at,
           lead(run_at) over (partition by series order by sced_at) as next_run_at
    from query_table(runs)
),
reaching as (
    select *, make_timestamptz(unnest(range(
               epoch_us(interval_of(run_at)),
               if(seconds_between(run_at, next_run_at) <= 86400, epoch_us(next_run_at), epoch_us(run_at) + 1),
               900000000
           ))) as interval_start
    from timed
)
select reaching.*, operating_day,
       greatest(run_at, interval_start) as held_from,
       least(next_run_at, interval_end, lapse_of(run_at, hold_minutes, outage_start, outage_end)) as held_until,
       seconds_between(held_from, held_until) as seconds
from reaching
join query_table(intervals) using (interval_start)
where seconds > 0
  and (interval_start <= run_at or seconds_between(run_at, next_run_at) <= sced_longest_hold_hours * 3600);

-- The first few of a list, for a message.
create macro some_of(names) as
    array_to_string(list_sort(names)[:10], ', ') || if(len(names) > 10, ' and ' || (len(names) - 10) || ' more', '');

-- An ERS portfolio's factor: at most 1, to three places without a rounding between, and 1 with nothing to measure.
create macro portfolio_factor(met, owed) as if(owed > 0, at_most(ratio(met, wide(owed) * 1000) * 1000, 1), 1);
create macro blended(weight, availability, performance) as round(wide(weight) * availability + (1 - wide(weight)) * performance, 6);

-- A share or a power, for a message. A share is cut short, so that a failure never prints as the rate required.
create macro percent(share) as rtrim(rtrim((trunc(wide(share) * 1000) * 0.1)::decimal(18, 1)::varchar, '0'), '.') || '%';
create macro megawatts(mw) as rtrim(rtrim(mw::decimal(18, 3)::varchar, '0'), '.') || ' MW';
create macro in_figures(x) as rtrim(rtrim(format('{:,.3f}', x::double), '0'), '.');
create macro kilowatts(kw) as in_figures(kw) || ' kW';
create macro counted(n, noun) as format('{:,} {}{}', n::bigint, noun, if(n = 1, '', 's'));
create macro money(amount) as format('{}${:,}.{:02d}', if(amount < 0, '-', ''), (abs(amount::decimal(18, 2)) * 100)::bigint // 100,
                                     (abs(amount::decimal(18, 2)) * 100)::bigint % 100);

-- The other kinds of resource are paid through contract periods, and have no daily statement.
create macro is_load_resource(kind) as kind in ('clr', 'alr', 'nclr');
-- Whether two names differ only in case and punctuation, or by one slip of a letter.
create macro bare_name(name) as regexp_replace(lower(name), '[^\pL\pN]', '', 'g');
create macro names_alike(one, other) as bare_name(one) = bare_name(other) or (
    greatest(len(one), len(other)) > 4 and damerau_levenshtein(bare_name(one), bare_name(other)) = 1
    and regexp_replace(one, '\D', '', 'g') = regexp_replace(other, '\D', '', 'g'));

-- ERS. A site's load is its meter plus any output that is added back; beside a generator, only what it imports.
create macro site_load(net_kwh, output_kwh, has_output, beside_generator) as
    case when has_output then net_kwh + output_kwh when beside_generator and net_kwh < 0 then 0 else net_kwh end;
-- The obligation is given times 900, so that an interval's fraction is never rounded.
create macro interval_factor(given_kwh, owed) as ratio(clamp(wide(given_kwh) * 900, 0, owed), owed);
create macro baseline_type(baseline) as
    case baseline when 'generator' then 'a generator' when 'alternate' then 'a load on the alternate baseline'
                  else 'a load on a default baseline' end;
-- The first and last day of the Standard Contract Term of a day. Terms start in December, April, June and October.
create macro term_start(day) as (date_trunc('month', day) - to_months([1, 2, 3, 0, 1, 0, 1, 2, 3, 0, 1, 0][month(day)]))::date;
create macro term_end(day) as last_day(day + to_months([2, 1, 0, 1, 0, 3, 2, 1, 0, 1, 0, 3][month(day)]));

-- The formulas of EILS and ERS, by which a resource and each of its sites are scored alike.
create macro with_losses(kwh, factor) as if(factor = 1, kwh, (wide(kwh) * factor)::decimal(18, 6));
create macro after_reset(raw_factor, reset_factor) as if(raw_factor >= reset_factor, 1, raw_factor);
create macro required_kwh(program, baseline, mw, base_load_mw, ers_share) as 250 * case
    when program = 'eils' or baseline = 'alternate' then mw + base_load_mw when baseline <> 'generator' then wide(mw) * ers_share end;
create macro available_amount(baseline, available_intervals, load_kwh, base_load_mw, intervals) as
    if(baseline = 'alternate', load_kwh - wide(base_load_mw) * 250 * intervals, available_intervals);
create macro owed_amount(baseline, mw, intervals) as if(baseline = 'alternate', wide(mw) * 250 * intervals, intervals);
create macro availability_factor(available, owed) as if(owed = 0, 1, ratio(clamp(available, 0, owed), owed));
-- The alternate baseline in an event. EILS's load allowed is given times 900, as an obligation is.
create macro eils_allowed(seconds, base_load_mw, outside_kwh) as
    wide(base_load_mw) * 250 * seconds + if(seconds < 900, wide(outside_kwh) * (900 - seconds), 0);
create macro eils_alternate_factor(allowed, load_kwh) as
    if(load_kwh <= 0, 1, ratio(clamp(allowed, 0, wide(load_kwh) * 900), wide(load_kwh) * 900));
create macro ers_first_met(seconds, base_load_mw, load_kwh, waiver) as
    seconds < 900 and load_kwh is not null and (load_kwh < base_load_mw * 250 or waiver is not distinct from 'first_interval');
create macro ers_alternate_kwh(seconds, mw, base_load_mw, met, load_kwh, owed_kwh, before_kwh) as
    case when seconds = 900 then (mw + base_load_mw) * 250 when met then load_kwh + owed_kwh else before_kwh end;
