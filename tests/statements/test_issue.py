"""`settle issue`. QA's statement of 30 August totals 1,920 and then 1,935; its final is due on 24 October."""

from datetime import date

from tests.support import command, rows

DAY = "QA/2025-08-30"


def issue(workspace, *arguments):
    return command("issue", *arguments, "--format", "csv", "-w", workspace.path)


def issued(workspace, *arguments):
    return [tuple(line.split(",")[1::3]) for line in issue(workspace, *arguments).out.splitlines()[1:]]


def balance(workspace):
    query = """select issued_version, issued_as, net_due_since_issue, next_cycle, next_due_on
               from statement_balances where statement_id = 'QA/2025-08-30/v2'"""
    return rows(workspace, query)[0]


def refusal(workspace, *arguments):
    done = issue(workspace, *arguments)
    assert done.status == 2
    return done.err


def test_net_due_is_read_against_what_was_issued(changeable):
    assert balance(changeable) == (None, None, 1935, "initial", date(2025, 9, 4))
    assert issued(changeable, f"{DAY}/v1", "--on", "2025-09-04", "--note", "INV-7") == [("initial", "1920.00")]
    assert balance(changeable) == (1, "initial", 15, "final", date(2025, 10, 24))
    page = command("statement", DAY, "-w", changeable.path).out
    assert "Initial  due 4 Sep 2025   v1 issued 4 Sep 2025  net due 1,920.00  INV-7" in page
    assert "This version is not issued. Against v1, its net due is 15.00." in page
    assert "$15.00 more is charged than in v1, the initial statement" in command("status", "-w", changeable.path).out

    assert "the initial one is issued" in refusal(changeable, DAY, "--cycle", "initial")
    assert "before its issue of 2025-09-04" in refusal(changeable, DAY, "--on", "2025-09-03")
    assert issued(changeable, DAY, "--on", "2025-10-23", "--dry-run") == [("resettlement", "15.00")]
    assert issued(changeable, DAY, "--on", "2025-10-24") == [("final", "15.00")]
    assert issued(changeable, DAY) == []  # giving it again marks nothing
    assert issued(changeable, DAY, "--cycle", "true-up") == [("true-up", "0.00")]
    assert balance(changeable) == (2, "true-up", 0, None, None)
    assert "is older than QA/2025-08-30/v2" in refusal(changeable, f"{DAY}/v1", "--cycle", "resettlement")

    assert "is older than QA/2025-08-30/v2" in refusal(changeable, f"{DAY}/v1", "--undo")
    assert issued(changeable, DAY, "--undo") == [("true-up", "0.00")]
    assert balance(changeable) == (2, "final", 0, "true-up", date(2026, 2, 26))
    query = "select cycle, net_due, undone_at is not null from statement_issues order by issue_id"
    assert rows(changeable, query) == [("initial", 1920, False), ("final", 15, False), ("true-up", 0, True)]


def test_one_statement_that_cannot_be_issued_stops_them_all(changeable):
    assert "QA/2025-09-01/v1 is incomplete" in refusal(changeable, "--qse", "QA")
    assert "No statement is chosen" in refusal(changeable)
    assert "versions of one statement" in refusal(changeable, f"{DAY}/v1", DAY)
    assert "never issued" in refusal(changeable, DAY, "--cycle", "resettlement")
    assert "before its last day" in refusal(changeable, DAY, "--on", "2025-08-29")
    assert "from 2025-08-30 to 2025-09-01" in refusal(changeable, "--from", "2026-01-01")
    assert rows(changeable, "from statement_issues") == []
    amounts = [net_due for _, net_due in issued(changeable, "--qse", "QA", "--allow-incomplete")]
    assert amounts == ["1935.00", "1920.00", "1905.00"]


def test_an_issued_statement_whose_lines_have_all_gone_takes_its_money_back(changeable):
    assert issued(changeable, "QB/2025-08-30", "--on", "2025-09-04") == [("initial", "960.00")]
    changeable.withdraw_rows("resources", {"resource": "KILN", "first_day": "2025-08-30"})
    changeable.run()
    assert issued(changeable, "QB/2025-08-30", "--on", "2025-09-05") == [("resettlement", "-960.00")]
    assert "Nothing is paid or charged" in command("statement", "QB/2025-08-30", "-w", changeable.path).out
    assert len((changeable.path / "statements/QB/daily-2025-08-30-v2.csv").read_text("utf-8").splitlines()) == 1
