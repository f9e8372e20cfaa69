"""Errors that a user can act on. Each carries the exit status of the command that meets it."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Problem:
    """One thing wrong with an input: where it is, why it is wrong and what to do."""

    cause: str
    remedy: str
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else None]))
        return f"{place + ': ' if place else ''}{self.cause.rstrip('.')}. {self.remedy.rstrip('.')}."


class SettleError(Exception):
    """Base of every error that settle raises on purpose."""

    exit_status = 2


class Refused(SettleError):
    """Input or usage was refused. `problems` lists every reason."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Busy(SettleError):
    """Another writer holds the workspace."""

    exit_status = 3


def nearest(name: str, choices: Iterable[str]) -> str:
    """A remedy for an unknown name: the valid choices, or the closest few of many."""
    known = sorted(set(choices))
    if not known:
        return "There are none yet"
    if len(known) <= 8:
        return f"Use one of: {', '.join(known)}"
    return f"The nearest are: {', '.join(get_close_matches(name, known, n=4, cutoff=0))}"


def refuse_unknown(what: str, given: Iterable[str | None], known: Collection[str]) -> None:
    """None stands for a name that was not given."""
    if unknown := [name for name in given if name is not None and name not in known]:
        raise Refused(*(Problem(f"There is no {what} named {name!r}", nearest(name, known)) for name in unknown))
