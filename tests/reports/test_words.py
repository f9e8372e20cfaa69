import re
import subprocess
from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path
from types import SimpleNamespace

import pytest

from settle.common.areas import PACKAGE
from settle.common.sqltext import shipped_sql
from settle.documents.document import Document, Headline, Term, grid, section
from settle.documents.glossary import explained, manual_page
from settle.documents.pack import Pack
from settle.documents.pdf import pdf_bytes
from settle.documents.stories import waterfall
from settle.programs.telemetry.report import _rate
from settle.reports.sections.findings import findings_section, plainly
from tests.reports.test_pack import needs_poppler


def test_the_manual_has_the_glossary_of_the_packs():
    assert (Path(__file__).parents[2] / "docs/glossary.md").read_text(encoding="utf-8") == manual_page()


def test_a_term_is_explained_once_where_it_first_appears():
    first = section("a", "One", "Baselines of the QSE.", grid("", "Load zone", [["ers, in lower case"]]))
    second = section("b", "Two", "A baseline, and ERS-10.", grid("", "x", [["MY_NODE"]]))
    document = explained(Document("", "", "", "", [Headline("", "", "The QSE", "", [])], [first, second]))
    names = [[term.name for term in part.terms] for part in (document, *document.sections)]
    assert names == [["QSE"], ["Baseline", "Load zone"], ["ERS"]]


def test_a_packs_own_terms_stand_together_where_the_first_appears():
    own = [Term("TP1", "Early.", "TP1"), Term("Time period a(b", "Late.", "a(b")]
    parts = [section("a", "", text, grid("", "x", [["y"]])) for text in ("TP10", "In a(b.", "TP1")]
    document = explained(Document("", "", "", "", [], parts), own)
    assert [set(part.terms) for part in document.sections] == [set(), set(own), set()]


def test_no_message_has_a_plural_in_brackets():
    sources = {str(file): file.read_text(encoding="utf-8") for file in PACKAGE.rglob("*.py")} | dict(shipped_sql())
    assert [name for name, text in sources.items() if re.search(r"( [a-z]+|')\(s\)[ .'\"]", text)] == []


def test_no_finding_points_to_a_view_or_a_command():
    findings = {path: text for path, text in shipped_sql().items() if path.endswith(".findings")}
    said = {path: " ".join(re.findall("'[^']*'", re.sub("--.*", "", text))) for path, text in findings.items()}
    assert len(said) > 30
    assert [path for path, text in said.items() if re.search("[Tt]he view |`", text)] == []


def test_tables_are_named_in_words_and_users_names_are_left():
    said = "In base_points.csv, my_mill lacks qse_load. Give its telemetry_offset_mw."
    assert plainly(said) == "In base_points.csv, my_mill lacks QSE load. Give its telemetry offset MW."
    assert plainly("Put qse_load in capacity_mw.", "capacity_mw") == "Put QSE load in capacity_mw."
    assert (
        plainly("It has 0.9 in non_business, and 1 in my_hours.")
        == "It has 0.9 in non-business hours, and 1 in my_hours."
    )


def test_a_rate_reads_as_it_does_in_a_finding():
    assert [_rate(Decimal(each)) for each in ("0.4375", "0.89999", "1")] == ["43.7%", "89.9%", "100.0%"]


def test_a_waterfall_makes_room_for_a_gain():
    bars = waterfall(Decimal(80), [("Gain", Decimal(-20)), ("Loss", Decimal(50))], "Paid")
    assert [(bar.value, bar.start, bar.length) for bar in bars] == [
        *(("$80.00", 0, 0.8), ("+$20.00", 0.8, 0.2), ("−$50.00", 0.5, 0.5), ("$50.00", 0, 0.5))
    ]


def test_findings_that_differ_in_one_word_share_a_row():
    def notice(subject, message, day):
        days = dict.fromkeys(("first_day", "last_day"), date(2026, 9, day))
        blank = {"dollars": None, "acknowledged_by": None}
        return SimpleNamespace(severity="warning", code="odd", subject=subject, message=message, **days, **blank)

    notices = [
        *(notice("A", f"A reads {value}, which is odd.", day) for value, day in ((70, 3), (80, 2), (90, 1))),
        *(notice("B", message, 3) for message in ("B reads 70, which is odd.", "B reads 80, which is high.")),
    ]
    [table] = findings_section(Pack("Q", (), {"notices": notices})).blocks
    assert [(row[1].text, row[1].note) for row in table.rows] == [
        ("A reads 70, which is odd.", "Also found with 80 (2 Sep 2026) and 90 (1 Sep 2026) in place of 70."),
        ("B reads 70, which is odd.", ""),
        ("B reads 80, which is high.", ""),
    ]


@needs_poppler
@pytest.mark.parametrize("rows", [5, 45])
def test_a_pdfs_pages_are_numbered_in_turn_and_its_contents_find_them(tmp_path, rows):
    parts = [section(name, f"Part{name}", "", grid("", "x", [["y"]] * rows)) for name in "ABCDE"]
    document = explained(Document("", "", "", "", [Headline("", "", "The QSE", "", [])], parts))
    (tmp_path / "a.pdf").write_bytes(pdf_bytes(document, datetime(2026, 1, 1, tzinfo=UTC)))
    pages = subprocess.check_output(["pdftotext", "-layout", tmp_path / "a.pdf", "-"], text=True).split("\f")[:-1]
    assert [re.findall(r"Page (\d+) of", page) for page in pages] == [[str(at + 1)] for at in range(len(pages))]
    last = max(at + 1 for at, page in enumerate(pages) if "PartE" in page)
    assert re.search(rf"PartE\W+{last}\b", pages[0])
