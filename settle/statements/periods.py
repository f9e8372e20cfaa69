"""The periods that are reported on: months of days, and the named periods of every other kind."""

from collections.abc import Sequence
from dataclasses import dataclass

from settle.common.clock import month_end
from settle.common.paths import safe_name, safe_names
from settle.common.wording import day_span
from settle.statements.kinds import PeriodKind, period_kinds
from settle.store.catalog import Catalog, days_of
from settle.store.snapshot import ALWAYS, Days


@dataclass(frozen=True)
class Period:
    """A run of days, if its kind is `by_day`, and otherwise one period of its kind."""

    kind: PeriodKind
    name: str
    days: Days
    # Its name in a path, if another period's name differs only in letter case.
    path_name: str | None = None

    @property
    def folder(self) -> str:
        prefix = f"{self.kind.folder_prefix or self.kind.name}-"
        if self.path_name:
            return prefix + self.path_name
        return self.name if self.kind.by_day else safe_name(prefix + self.name)

    @property
    def title(self) -> str:
        noun = self.kind.period_noun
        return self.short_title if self.kind.by_day else f"{noun[0].upper()}{noun[1:]} {self.name}"

    @property
    def short_title(self) -> str:
        if self.kind.by_day:
            return day_span(self.days.first, self.days.last)
        # A bare year would not say what it is.
        return self.title if self.name.isdigit() else self.name

    @property
    def full_title(self) -> str:
        return self.title if self.kind.by_day else f"{self.title}, {day_span(self.days.first, self.days.last)}"


def days_of_periods(periods: Sequence[Period]) -> Days:
    return Days.spanning([period.days for period in periods] or [ALWAYS])


def period_path_names(catalog: Catalog) -> dict[str, str]:
    return safe_names(name for (name,) in catalog.rows("select scope from results group by scope order by min(rowid)"))


def standing_periods(catalog: Catalog) -> list[Period]:
    """Each that has ever had a result, oldest first."""
    periods, in_paths = set(), period_path_names(catalog)
    for kind in period_kinds().values():
        query = f"""select scope, first_day, last_day, max(result_id) from results
                    where stage in ({", ".join("?" * len(kind.stages))}) group by scope"""
        for row in catalog.rows(query, *kind.stages):
            first = days_of(row).first.replace(day=1)
            month = first.isoformat()[:7], Days(first, month_end(first))
            marked = None if in_paths[row["scope"]] == safe_name(row["scope"]) else in_paths[row["scope"]]
            periods.add(Period(kind, *month) if kind.by_day else Period(kind, row["scope"], days_of(row), marked))
    return sorted(periods, key=lambda period: (period.days.last, period.days.first, period.kind.name, period.name))
