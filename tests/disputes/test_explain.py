from fractions import Fraction

import pytest

from settle import Refused
from settle.disputes.explain.determinants import line_determinants
from settle.disputes.explain.formula import Step
from settle.disputes.explain.formula_book import formula_book
from settle.store.files import file_hash
from settle.store.reading import open_session
from settle.store.rules import installed_rules
from settle.store.snapshot import Days
from settle.store.sources import source_path
from tests.disputes.arithmetic import explained, worked_out
from tests.disputes.market import DAY, SHED
from tests.support import command, rows


def line_id(workspace, charge, resource):
    query = "select line_id from charges where charge = $c and resource is not distinct from $r and interval_start = $t"
    ((found,),) = rows(workspace, query, c=charge, r=resource, t=SHED)
    return found


def value(printed, name):
    return next(row["value"] for row in printed if row["name"] == name)


@pytest.mark.parametrize(
    ("charge", "resource", "amount"),
    [
        ("LOAD_ENERGY", "SHOP", "15.50"),
        ("POSITION", None, "-15"),
        ("DEPLOYMENT", "PLANT", "-48"),
        ("ADD_BACK", "PLANT", "18.60"),
    ],
)
def test_the_printed_values_give_the_amount(settled, charge, resource, amount):
    assert value(explained(settled, line_id(settled, charge, resource)), "amount") == Fraction(amount)


def test_each_version_cites_the_line_of_the_file_that_it_was_computed_from(settled):
    for version, amount, reading in ((1, "9.30", f"S1,{SHED},100"), (2, "15.50", f"S1,{SHED},300")):
        printed = explained(settled, line_id(settled, "LOAD_ENERGY", "SHOP"), "--version", version)
        cited = next(row for row in printed if row["name"] == "The readings" and "S1" in row["value"])
        kept = source_path(settled.path, cited["sha256"])
        assert value(printed, "amount") == Fraction(amount)
        assert kept.read_text(encoding="utf-8").splitlines()[cited["line"] - 1] == reading
        assert (cited["file"], file_hash(kept)) == ("meter.csv", cited["sha256"])


def test_the_text_gives_formula_values_rule_and_standing(settled):
    text = command("explain", "DEPLOYMENT", "interval_start=2026-07-01T14:00", "-w", settled.path).out
    for expected in (
        "= min(0.75, max(0, 1 - 0.4))",
        "= round(-80.00 * 0.6, 2)",
        "= (300 * 40 + 600 * 100)",
        "ERCOT Nodal Protocols 6.6.1 [protocol]",
        "sced_lmps.csv line 98",
    ):
        assert expected in text


def test_a_factor_is_explained_as_of_an_earlier_run(settled):
    key = ("load", "resource=SHOP", f"interval_start={SHED}")
    assert [value(explained(settled, *key, "--as-of", run), "load_kwh") for run in (1, 2)] == [300, 500]


def test_a_statement_lists_its_largest_lines(settled):
    done = command("explain", "QA/2026-07-01", "-w", settled.path)
    assert done.out.splitlines()[2].startswith(line_id(settled, "DEPLOYMENT", "PLANT"))
    assert "QA/2026-07-01/v2 totals 836.00" in done.err


def test_what_is_unknown_is_refused_with_the_nearest_choices(settled):
    line = line_id(settled, "DEPLOYMENT", "PLANT")
    for arguments, hint in (
        ([line[:-1]], line),
        (["20260702-0"], "20260701"),
        ([line, "--version", 3], "1, 2"),
        ([line, "--as-of", 3], "1 to 2"),
        (["prise"], "price"),
        (["price", "settlement_point=NOD", f"interval_start={SHED}"], "LZ_NORTH, NODE"),
        (["price", "interval_start=2026-11-01T01:30"], "twice"),
        (["LOAD_ENERGY", f"interval_start={SHED}"], "Add qse=. Use one of: QA, QB"),
        (["QA/2026-07-01", "resource=SHO"], "PLANT, SHOP"),
        (["LOAD_ENERGY", "interval_start=2026-07-01T09:59"], "2026-07-01T10:00:00-05:00"),
        (["QX/2026-07-01"], "QA/2026-07-01/v1"),
    ):
        done = command("explain", *arguments, "-w", settled.path)
        assert (done.status, hint in done.err) == (2, True), (arguments, done.err)


def test_a_held_line_says_what_it_waits_for(own_copy):
    own_copy.withdraw_rows("meter", {"esi_id": "S2", "interval_start": SHED})
    own_copy.run()
    done = command("explain", "LOAD_ENERGY", "resource=SHOP", f"interval_start={SHED}", "-w", own_copy.path)
    assert (done.status, "is held, and has no amount: it waits for meter" in done.err) == (2, True), done.err


def test_many_lines_at_once_each_with_a_formula_that_gives_its_amount(settled):
    with open_session(settled.path, Days(DAY, DAY)) as session:
        groups = list(line_determinants(session, "qse = $1", ["QA"]))
    assert {formula.name: len(frame) for formula, frame in groups} == {
        "deployment": 1,
        "load_energy": 96,
        "position": 1,
    }
    for formula, frame in groups:
        for row in frame.iter_rows(named=True):
            assert worked_out(formula.steps[-1].filled(row)) == row["amount"]


def test_a_step_in_a_spreadsheets_words():
    step = Step("amount", "round(-max(price_floor, price) * quantity, 2)")
    cells = {"price_floor": "$A$1", "price": "B2", "quantity": "C2"}
    assert step.spreadsheet(cells.get) == "ROUND(-MAX($A$1, B2) * C2, 2)"


def test_every_formula_has_a_name_of_its_own_and_a_meaning_for_each_term():
    book, named = formula_book(installed_rules()), {}
    for subject in [*book.charges.values(), *map(book.factor, book.factor_files)]:
        for formula in subject.formulas.values():
            assert named.setdefault(formula.name, formula) == formula
            assert all(
                formula.meanings[name] for name in [*formula.determinants, *formula.results, *formula.parameters]
            )
            assert all(map(book.evidence, formula.evidence))
            assert {*formula.rests_on, *formula.deeper} <= book.factor_files.keys()


def test_a_name_that_a_header_misspells_is_refused_with_the_nearest():
    book = formula_book(installed_rules())
    with pytest.raises(Refused, match=r"no factor named 'lod'. The nearest are: load"):
        book.factor("lod")
    with pytest.raises(Refused, match=r"no evidence named 'awrd'. The nearest are: award"):
        book.evidence("awrd")
