import re
import shlex
import shutil
from datetime import date

import pytest

from settle.documents import page as pages
from settle.documents.charts import SHED, days_chart
from settle.documents.document import Document, Figure, Gallery, grid, section
from settle.documents.glossary import explained
from tests.reports.browser import AXE, Browser
from tests.reports.market import FOLDER, HALL, OURS, PUMPS, RIVAL
from tests.reports.test_pack import needs_poppler, text_of
from tests.support import command

pytestmark = [pytest.mark.slow, pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed")]
both_sizes = pytest.mark.parametrize("size", [(375, 740), (1366, 768)], ids=["phone", "desktop"])


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with Browser(tmp_path_factory.mktemp("profile")) as browser:
        yield browser


@both_sizes
def test_the_first_screen_answers_three_questions_quietly_and_offline(browser, packs, size):
    browser.open(packs / "index.html", *size)
    answers = browser.value("""[...document.querySelectorAll(".headline strong")]
        .filter((each) => each.getBoundingClientRect().bottom < innerHeight).map((each) => each.textContent)""")
    # 386 intervals at 30.50, one at 12.20 and one at 30.81; -60 for shedding, 18.30 added back, -15.25 bought ahead;
    # and capacity of -10.01 x 2 MW x 24 hours x 0.8.
    assert answers[:2] == ["$11,374.68", "$11,374.68"]
    assert len(answers) == 3
    browser.open_row("1 Nov 2024")
    browser.open_row("Load energy", HALL)
    browser.open_row("14:00")
    assert browser.value("document.documentElement.scrollWidth") == size[0]
    assert browser.value('document.querySelector("tfoot td:last-child").getBoundingClientRect().right') < size[0]
    assert browser.complaints == []
    assert browser.requests == [(packs / "index.html").as_uri()]


def test_every_section_is_there_and_names_stay_text(browser, packs):
    browser.open(packs / "index.html", 1366, 768)
    assert browser.value('[...document.querySelectorAll("section:has(svg)")].map((each) => each.id)') == [
        *("statements", "availability", "events", "dispatch", "telemetry")
    ]
    assert browser.value('document.querySelector("h1").textContent') == OURS
    assert browser.value('document.querySelector("#events figcaption b").textContent') == PUMPS
    assert "Missed: 0.8" in browser.value('document.querySelector("#events").innerText')
    assert "meter-before" in browser.value('document.querySelector("#models").innerText')
    assert any(row.endswith("0.07 Override") for row in browser.texts("#rules tr"))
    assert PUMPS in browser.open_row("Capacity, ../CP")
    links = browser.value("[...document.links].map((link) => decodeURIComponent(link.pathname))")
    assert all((packs / link).is_file() and (packs / link).is_relative_to(packs) for link in links)


def test_a_total_opens_into_lines_and_a_line_into_its_working(browser, packs, reported):
    browser.open(packs / "2024-11/index.html", 1366, 768)
    groups = browser.open_row("1 Nov 2024")
    assert f"Load energy\t{HALL} · LZ_NORTH\t96\t$2,909.70" in groups  # 95 x 30.50 + 12.20
    working = browser.open_row("Deployment", "−$60.00")
    assert "= min(0.75, max(0, 1 − 0.4))" in working
    assert "= round(−100 × 0.6, 2)" in working
    offered = shlex.split(browser.value('document.querySelector(".operator code").textContent'))[1:]
    assert "settle explain" not in working
    explained = command(*offered, "-w", reported.path)
    assert (explained.status, "= -60.00" in explained.out) == (0, True)

    browser.open_row("3 Nov 2024")
    lines = browser.open_row("Load energy", "100")
    assert ("01:00 CDT" in lines, "01:00 CST" in lines, lines.count("$30.50")) == (True, True, 100)


def test_the_filter_keeps_the_rows_and_charts_that_match(browser, packs):
    browser.open(packs / "index.html", 1366, 768)
    shown = browser.value("""{
        const filter = document.getElementById("filter");
        filter.value = "=1+1";
        filter.dispatchEvent(new Event("input"));
        [...document.querySelectorAll(".block > .scroll tr:has(td):not([data-statement]), figure")]
            .filter((each) => each.checkVisibility()).map((each) => each.textContent)
    }""")
    assert len(shown) > 5
    assert all(HALL in text for text in shown)
    # The statements that have its lines, and not that of the contract period.
    assert browser.texts("[data-statement] > td:first-child") == ["31 Oct 2024", *(f"{n} Nov 2024" for n in (1, 2, 3))]


def test_a_page_out_of_room_keeps_the_newest_lines_and_says_where_the_others_are(browser, copy, monkeypatch):
    page = copy.path / "reports" / FOLDER / "2024-11/index.html"
    monkeypatch.setattr(pages, "MOST_BYTES", len(re.sub(rb'.* id="sources-.*\n', b"", page.read_bytes())) - 100)
    page.unlink()
    assert command("report", "-w", copy.path).status == 0
    assert page.stat().st_size <= pages.MOST_BYTES
    browser.open(page, 1366, 768)
    assert "They are in the workbook" in browser.open_row("1 Nov 2024")
    assert "$3,050.00" in browser.open_row("3 Nov 2024")


@both_sizes
def test_a_reader_finds_the_cause_of_a_shortfall_and_goes_back(browser, packs, size):
    browser.open(packs / "index.html", *size)
    browser.follow("Contract period ../CP")
    assert browser.value("document.querySelector('main > section').id") == "shortfall"
    browser.click(".summary a", "$96.10 less than in full")
    assert 0 <= browser.value("document.querySelector('#shortfall h2').getBoundingClientRect().top") < size[1] / 3
    # 10.01 x 2 MW x 24 hours, and four fifths of it.
    assert browser.texts(".waterfall tr") == ["In full $480.48", "Event performance −$96.10", "Paid $384.38"]
    widths = browser.value(
        "[...document.querySelectorAll('.waterfall i')].map((bar) => bar.getBoundingClientRect().width)"
    )
    assert [round(width / widths[0], 2) for width in widths] == [1, 0.2, 0.8]
    assert f"In @E1, on 1 Nov 2024, {PUMPS} shed 0.8 of what it owed." in browser.texts(".story")[0]

    browser.click("dfn button", "availability")
    assert browser.texts("#meaning")[0].startswith("Availability: How much of the time")
    browser.press("Escape", 27)
    assert browser.texts("#meaning") == []

    browser.follow("Front page")
    assert browser.value("location.href") == (packs / "index.html").as_uri()
    browser.go_back()
    assert browser.texts("header .masthead p")[1].startswith("Contract period ../CP")
    assert browser.complaints == []


@both_sizes
def test_the_filter_reads_a_day_however_it_is_written_and_says_what_it_hides(browser, packs, size):
    browser.open(packs / "index.html", *size)
    assert browser.value("document.getElementById('filter').getBoundingClientRect().right") < size[0]

    def statements(typed):
        browser.filter(typed)
        return browser.texts("[data-statement] > td:first-child")

    for typed in ("11/2/2024", "11/02/24", "11/2", "2 Nov", "2 november 2024", "Nov 2, 2024", "2024-11-02"):
        assert statements(typed) == ["2 Nov 2024"], typed
    assert statements("1 Oct") == statements("11/2/2023") == []
    assert statements("October") == ["31 Oct 2024"]
    assert statements("2928.31") == ["2 Nov 2024"]
    # A statement is found by the resources on its lines, and a contract period's calendar by any of its days.
    assert statements("_X0041_") == ["Capacity, ../CP"]
    assert statements(f"{HALL} 11/3") == ["3 Nov 2024"]
    assert browser.texts("#availability figure") == []
    browser.filter("10/31/2024")
    assert len(browser.texts("#availability figure")) == 1

    shown = browser.filter("=1+1")
    assert browser.texts("#filtered")[0].startswith(f"{len(shown)} of ")
    assert browser.filter("MILL") == []
    assert browser.texts("#filtered")[0].startswith("Nothing matches “MILL”")
    browser.click("#filtered button")
    assert (len(browser.texts("[data-statement]")), browser.complaints) == (5, [])


@needs_poppler
@both_sizes
def test_printing_has_the_rows_that_are_folded(browser, packs, size, tmp_path):
    browser.open(packs / "index.html", *size)
    folded = browser.value(
        "[...document.querySelectorAll('#rules tr.folded > td:first-child')].map((td) => td.firstChild.data)"
    )
    assert folded and browser.texts("tr.folded") == []
    printed = text_of(browser.print_to(tmp_path / "printed.pdf"))
    assert all(" ".join(meaning.split()[:5]) in printed for meaning in folded)
    assert "15:15 1 1,000.000 600.000 0.800000" in printed  # behind a closed heading
    assert browser.value("document.querySelectorAll('details[open]').length") == 0
    browser.click("#rules .more")
    assert browser.value("document.querySelectorAll('#rules tr.folded').length") == 0


def test_on_a_phone_no_value_of_a_table_is_off_screen(browser, packs):
    browser.open(packs / "index.html", 375, 740)
    outside = """[...document.querySelectorAll(".block > .scroll td")]
        .filter((each) => each.getBoundingClientRect().right > 375).map((each) => each.textContent)"""
    assert browser.value(outside) == []
    label = "getComputedStyle(document.querySelector('#capacity tbody td:last-child'), '::before').content"
    assert browser.value(label) == '"Amount"'
    browser.open_row("1 Nov 2024")
    browser.open_row("Load energy", HALL)
    clipped = """[...document.querySelectorAll(".scroll")]
        .filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.textContent.slice(0, 60))"""
    assert browser.value(clipped) == []
    assert browser.texts(".lines tbody tr")[0] == "00:00 $30.50"


def test_a_term_is_marked_whole_and_keeps_its_full_stop(browser, tmp_path):
    part = section("a", "One", "A Load Resource is a resource.", grid("", "x", [["y"]]))
    (tmp_path / "page.html").write_text(
        pages.page_html(explained(Document("", "", "", "", [], [part]))), encoding="utf-8"
    )
    browser.open(tmp_path / "page.html", 375, 740)
    assert (browser.texts("dfn"), browser.texts(".intro")) == (["Load Resource", "resource."], [part.intro])


def test_the_first_key_offers_to_skip_to_the_report(browser, packs):
    browser.open(packs / "2024-11/index.html", 1366, 768)
    browser.press("Tab", 9)
    assert browser.value("document.activeElement.getBoundingClientRect().top") >= 0
    browser.press("Enter", 13)
    assert browser.value("document.activeElement === document.querySelector('main > section')")


def test_a_download_is_saved_under_its_qse_and_period(browser, packs, tmp_path):
    browser.open(packs.parent / RIVAL / "2024-11/index.html", 1366, 768)
    assert browser.saved_name("Workbook", tmp_path) == f"{RIVAL} 2024-11 workbook.xlsx"
    folder = packs.parent / RIVAL / "2024-11"
    assert (folder / f"downloads/{RIVAL} 2024-11 workbook.xlsx").read_bytes() == (folder / "workbook.xlsx").read_bytes()


@pytest.mark.skipif(not AXE.exists(), reason="axe-core is not installed: npm install --prefix tests/reports")
@both_sizes
def test_axe_finds_no_fault(browser, packs, size):
    browser.open(packs / "index.html", *size)
    browser.open_row("1 Nov 2024")
    browser.open_row("Deployment", "−$60.00")
    browser.value("document.querySelectorAll('details').forEach((each) => (each.open = true))")
    assert browser.faults_of_access() == []
    browser.open(packs.parent / RIVAL / "2024-11/index.html", *size)
    browser.filter("nov")
    assert browser.faults_of_access() == []
    browser.value("document.querySelector('h1').style.color = '#234'")
    assert [fault[:2] for fault in browser.faults_of_access()] == [["serious", "color-contrast"]]


@needs_poppler
def test_a_folded_chart_is_drawn_when_it_is_found_shown_or_printed(browser, tmp_path):
    figures = [
        Figure(f"{PUMPS} </noscript> no{n}", "", days_chart(f"unit{n}", {date(2024, 1, 1): (1, SHED, "")}))
        for n in range(12)
    ]
    sections = [
        section(name, name, "", Gallery("", [], figures[:count])) for name, count in (("a", 12), ("b", 1), ("c", 1))
    ]
    page = tmp_path / "page.html"
    page.write_text(pages.page_html(Document("Report", "Q", "", "", [], sections)), encoding="utf-8")
    drawn = "document.querySelectorAll('#a svg').length"
    browser.open(page, 1366, 768)
    assert browser.value(drawn) == 8
    [found] = browser.filter("no11")
    assert (found.startswith(f"{PUMPS} </noscript> no11"), browser.value(drawn)) == (True, 9)
    browser.open(page, 1366, 768)
    browser.click(".more")
    assert browser.value(drawn) == 12
    browser.open(page, 1366, 768)
    assert "unit10" in text_of(browser.print_to(tmp_path / "printed.pdf"))
    assert browser.complaints == []
