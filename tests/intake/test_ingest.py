"""The command, the inbox and settle.toml."""

import subprocess
import sys
import unicodedata

import pytest

from settle.intake import arriving
from tests.intake.reading import ESI
from tests.support import add_settings, command, rows, write_tables

HEADER = "esi_id,interval_start,kwh"
PLANT = "Time,Load\n2025-07-14 06:15,8\n2025-07-14 06:30,10\n"
PATTERN = f'[[files]]\npattern = "niño-*.csv"\nesi_id = "{ESI}"\nunit = "KW"\nstamp = "end"\n'


def meter(*values):
    return "\n".join([HEADER, *(f"{ESI},2025-07-14 00:{n * 15:02},{value}" for n, value in enumerate(values))]) + "\n"


def stored(workspace):
    return [kwh for (kwh,) in rows(workspace, "select kwh from meter order by interval_start")]


@pytest.fixture
def ingest(workspace, tmp_path):
    def run(*options, **files):
        paths = [write_tables(tmp_path, **files) / f"{name}.csv" for name in files]
        return command("ingest", *paths, *options, "-w", workspace.path)

    return run


def test_the_line_says_what_a_file_was_taken_for_and_a_dry_run_says_the_same(workspace, ingest):
    ingest(first=meter(1, 2))
    line = (
        "second.csv: meter table; Central prevailing time; kWh. meter: 1 row new, 1 changed, 1 unchanged; "
        f"premise {ESI}; 2025-07-14 00:00 CDT to 2025-07-14 00:30 CDT; 1,004.5 kWh in all.\n"
    )
    kept = {path for path in (workspace.path / "store").rglob("*") if path.is_file()}
    assert ingest("--dry-run", second=meter(1, 3, 1000.5)).out == line
    assert {path for path in (workspace.path / "store").rglob("*") if path.is_file()} == kept
    assert stored(workspace) == [1, 2]
    assert ingest(second=meter(1, 3, 1000.5)).out == line
    assert stored(workspace) == [1, 3, 1000.5]


def test_a_file_sent_again_does_not_undo_a_correction(workspace, ingest):
    ingest(first=meter(1))
    ingest(correction=meter(2))
    assert "loaded before as load 1" in ingest(again=meter(1)).out
    assert stored(workspace) == [2]


def test_nothing_of_a_bad_file_is_stored_and_the_rest_is(workspace, ingest):
    done = ingest(bad=meter(1, 2, "x"), good=meter(1))
    assert done.status == 2
    assert "bad.csv, line 4: kwh is 'x', which is not a number. Write a number" in done.err
    assert stored(workspace) == [1]


def test_files_that_disagree_are_both_refused(workspace, ingest):
    done = ingest(a=meter(1, 2), b=meter(1, 3))
    assert done.status == 2
    assert done.err.count("Load them in turn") == 2
    assert stored(workspace) == []


@pytest.mark.parametrize(("encoding", "form"), [("utf-8", "NFD"), ("utf-16", "NFC"), ("cp1252", "NFC")])
def test_a_pattern_in_the_settings_gives_the_options(workspace, ingest, encoding, form):
    (workspace.path / "settle.toml").write_text(PATTERN, encoding=encoding, newline="\r\n")
    assert ingest(**{unicodedata.normalize(form, "Niño-1"): PLANT}).status == 0
    assert stored(workspace) == [2, 2.5]


def test_a_time_period_is_known_in_any_letter_case(workspace, tmp_path):
    for name in ("Peak", "Business"):
        add_settings(workspace, f'[time_periods.{name}]\nbusiness_days = "13:00-17:00"\n')
    meant = {"tp3": "TP3", "Tp 4": "TP4", "NON-BUSINESS": "non_business", "peak": "Peak", "BUSINESS": "business"}
    meant |= {"Business": "Business", "TP10": "TP10"}
    awards = [f"P,R{n},{written},1,1" for n, written in enumerate(meant)]
    (tmp_path / "a.csv").write_text("\n".join(["contract_period,resource,time_period,mw,price", *awards, ""]))
    workspace.ingest(tmp_path / "a.csv")
    assert rows(workspace, "select time_period from awards order by resource") == [(name,) for name in meant.values()]


def test_the_command_line_wins_over_a_pattern(workspace, ingest):
    add_settings(workspace, PATTERN)
    ingest("--unit", "kwh", **{"niño-1": PLANT})
    assert stored(workspace) == [8, 10]


def test_a_wrong_option_in_the_settings_is_named(workspace, ingest):
    (workspace.path / "settle.toml").write_text('[[files]]\npattern = "*"\nunits = "kw"\nstamp = "middle"\n')
    said = ingest(a=meter(1)).err
    assert "settle.toml, line 3: There is no file option named 'units'" in said
    assert "settle.toml, line 4: 'middle' is no stamp" in said


def test_the_inbox_needs_no_person(workspace):
    add_settings(workspace, PATTERN)
    inbox = write_tables(workspace.path / "inbox", **{"niño-1": PLANT, "other": PLANT})
    assert command("run", "-w", workspace.path).status == 1
    assert stored(workspace) == [2, 2.5]
    assert not list(inbox.iterdir())
    assert "--esi-id" in (workspace.path / "set-aside/other.csv.reason.txt").read_text()


def test_a_file_that_is_still_arriving_stays_in_the_inbox(workspace, monkeypatch):
    inbox = write_tables(workspace.path / "inbox", growing=meter(1))
    (inbox / "named.csv.part").write_text(meter(1))
    monkeypatch.setattr(arriving, "wait_for_quiet", lambda *_: (inbox / "growing.csv").write_text(meter(1, 2)))
    workspace.run()
    assert stored(workspace) == []
    assert sorted(path.name for path in inbox.iterdir()) == ["growing.csv", "named.csv.part"]


@pytest.mark.skipif(sys.platform not in ("linux", "win32"), reason="this system does not tell who has a file open")
def test_a_file_that_is_open_for_writing_is_unfinished(tmp_path):
    with (path := tmp_path / "meter.csv").open("w"):
        assert arriving.is_unfinished(path)
    assert not arriving.is_unfinished(path)


def test_a_small_sound_file_needs_no_slow_import(workspace, tmp_path):
    (tmp_path / "a.csv").write_text(f"esi_id,interval_start,kwh\n{ESI},2025-07-14 00:00,1.5\n")
    script = "import sys, settle; settle.Workspace(sys.argv[1]).ingest(sys.argv[2]); print(*sys.modules)"
    imported = subprocess.check_output([sys.executable, "-c", script, workspace.path, tmp_path / "a.csv"], text=True)
    assert not {"numpy", "pandas", "pandera", "pyarrow"} & set(imported.split())
    assert stored(workspace) == [1.5]
