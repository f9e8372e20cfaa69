"""What the amounts rest on: formulas, parameters and input files."""

from collections.abc import Callable, Sequence
from typing import Any

from settle.common.wording import counted, day_span, moment, number, time_period_name, typeset
from settle.disputes.explain.formula import shown
from settle.documents.document import Cell, Grid, Rule, Rules, Section, Tone, grid, section
from settle.documents.pack import Pack
from settle.reports.inputs import InForce
from settle.reports.lines import Workings
from settle.reports.sections.findings import awaited, plainly
from settle.rulebook import STANDINGS

_STANDING_TONES: dict[str, Tone] = {"assumed": "warn", "override": "warn", "secondhand": "quiet"}
_STANDINGS = {**STANDINGS, "override": "Set by whoever runs this settlement, in place of the usual value"}
_KEY_WORDS: dict[str, Callable[[Any], str]] = {"interval_start": moment, "time_period": time_period_name}
_MOST_FILES = 300


def rules_section(pack: Pack, lines: Sequence[Workings], parameters: Sequence[InForce]) -> Section:
    in_formulas = {name for each in lines for name in each.formula.all_parameters}
    doubtful = sorted(
        (each for each in parameters if each.entry.standing in _STANDING_TONES),
        key=lambda each: (each.entry.standing != "override", each.parameter.name not in in_formulas),
    )
    table = grid(
        "Parameters that are assumed, overridden or secondhand",
        "~Parameter|~Value|Standing",
        (
            (
                Cell(
                    each.parameter.meaning,
                    note=f"In the formulas: {each.parameter.name}" * (each.parameter.name in in_formulas),
                ),
                Cell(
                    value_in_words(each.entry.value),
                    note=day_span(each.days.first, each.days.last) * (each.days != pack.days),
                ),
                _standing(each.entry.standing),
            )
            for each in doubtful
        ),
        note=f"The manifest lists all {len(parameters)} values in force, with their citations.",
    )
    rules = Rules(
        "Formulas, each worked for its largest line",
        [_rule(pack, each, doubtful) for each in lines if each.formula.steps],
    )
    used = {each.formula.standing for each in lines} | {each.entry.standing for each in doubtful}
    standings = grid(
        "How sure each rule is",
        "Standing|~Meaning",
        ((_standing(n), text) for n, text in _STANDINGS.items() if n in used),
    )
    intro = "Each line is rounded to the cent, half away from zero, and a total is the sum of its lines."
    return section("rules", "Rules", intro, rules, table, standings)


def inputs_section(files: Sequence[Any]) -> Section:
    intro = "The files that hold these results' inputs. Whoever runs this settlement keeps each, unchanged."
    return section("inputs", "Inputs", intro, _files(files))


def _files(files: Sequence[Any]) -> Grid:
    return grid(
        "",
        "~File and SHA-256|Holds|>Load number|>Rows|Received",
        (
            (
                Cell(row.file, note=_origin(row)),
                *(awaited(row.table_name), str(row.load_id), number(row.rows), moment(row.loaded_at)),
            )
            for row in files[:_MOST_FILES]
        ),
        note=f"These are the first {_MOST_FILES} of {len(files):,}. The manifest has them all."
        if len(files) > _MOST_FILES
        else "Rows are those of this QSE, or of the whole market, that no later file has replaced."
        + " A dash marks a file that is here only because a line cites it." * any(row.rows is None for row in files),
    )


def _origin(file: Any) -> str:
    download = file.address and f"Downloaded {moment(file.fetched_at)} from {file.address}"
    return " · ".join(filter(None, (file.sha256, download)))


def value_in_words(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else shown(value)


def _standing(standing: str) -> Cell:
    return Cell(standing.capitalize(), _STANDING_TONES.get(standing, "good"))


def _rule(pack: Pack, lines: Workings, doubtful: Sequence[InForce]) -> Rule:
    formula, amounts = lines.formula, lines.frame["amount"]
    row = lines.frame.row(amounts.to_physical().abs().arg_max() or 0, named=True)
    steps = [
        (step.result, list(dict.fromkeys(map(typeset, (step.expression, step.filled(row), shown(row[step.result]))))))
        for step in formula.steps
    ]
    place = (_KEY_WORDS.get(name, str)(row[name]) for name in lines.key if row[name])
    assumed = sorted({each.parameter.name for each in doubtful} & set(formula.all_parameters))
    notes = [
        plainly(formula.note, *lines.values),
        f"It rests on values listed below: {', '.join(assumed)}." * bool(assumed),
    ]
    return Rule(
        formula.title,
        f"{counted(len(amounts), 'line')} · {formula.citation or 'Our own rule'}",
        _standing(formula.standing),
        f"{' · '.join((pack.title_of(row['charge']), *place))} · line {row['line_id']}",
        steps,
        " ".join(filter(None, notes)),
        [(name, formula.meanings[name]) for name in lines.values],
    )
