"""ERS results under the names of ERCOT Nodal Protocols 6.6.11 and 8.1.3.

ERCOT bills a whole term on some later day's statement, which names neither the term nor its contract periods.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from settle.common.errors import Problem, Refused, nearest
from settle.disputes.reconcile.figures import Amount, Coverage, ErcotFigures, Factor, KnownNames, plain_code

ERS_CODES = ("ERSPAMT", "LAERSAMT")
_LARGEST_SHARE = 10


@dataclass(frozen=True)
class _Determinant:
    """`keys` are its subscripts besides QSE, period and service. A row must give those that it `needs`."""

    kind: str | None  # in `our_factors`; None if settle has nothing to set beside it
    keys: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    is_share: bool = False
    tolerance: Decimal = Factor.tolerance


def _share(kind: str, *keys: str, needs: tuple[str, ...] = ()) -> _Determinant:
    return _Determinant(kind, keys, needs, is_share=True)


def _of_time_period(kind: str, *keys: str, tolerance: Decimal = Factor.tolerance) -> _Determinant:
    return _Determinant(kind, ("time_period", *keys), ("time_period",), tolerance=tolerance)


_DETERMINANTS = {
    "ERSAF": _share("availability", "resource", "time_period", needs=("resource", "time_period")),
    "ERSAFCOMB": _share("availability", "resource"),
    "ERSEPF": _share("event_performance", "resource", "event"),
    "ERSTESTPF": _share("test_factor", "resource", needs=("resource",)),
    "ERSAFWT": _share("availability_weight", "resource"),
    "ERSAFHRS": _share("hours_share", "resource", needs=("resource",)),
    "ERSLRS": _share("load_share", "time_period", needs=("time_period",)),
    "AFHOURS": _Determinant("counted_hours", ("resource",), ("resource",)),
    "ERSPRICE": _of_time_period("price"),
    "TPH": _of_time_period("hours"),
    "SPCUL": _of_time_period("self_provision_limit_mw"),
    **{
        prefix + name: determinant
        for prefix, source in (("COMP", "competitive"), ("SP", "self_provided"))
        for name, determinant in {
            "OFFERMW": _of_time_period(f"{source}_offer_mw", "resource"),
            "DELMW": _of_time_period(f"{source}_delivered_mw", "resource"),
            "DELQSEMW": _of_time_period(f"{source}_delivered_mw"),
            "AMT": _of_time_period(f"{source}_amount", "resource", tolerance=Decimal("0.05")),
        }.items()
    },
    # The market's totals, and steps on the way to a factor.
    **dict.fromkeys(("ERSPAMTTOT", "COMPDELMWTOT", "SPDELMWTOT"), _Determinant(None, ("time_period",))),
    **dict.fromkeys(("OFFERMW", "HOURS", "AV", "EIPF"), _Determinant(None, ("resource", "time_period", "event"))),
}
FACTOR_NAMES = tuple(_DETERMINANTS)
DETERMINANT_NAMES = (*ERS_CODES, *(f"{code}QSETOT" for code in ERS_CODES), *FACTOR_NAMES)
# Names that no other table would have for a column.
TELLING_NAMES = tuple(name for name in DETERMINANT_NAMES if name not in ("HOURS", "AV", "OFFERMW"))


def ers_period(names: KnownNames, file: str, line: int | None = None) -> str:
    """What ERCOT settles as one: a term, or its only contract period."""
    if names.chosen_period:
        return names.term_of(names.chosen_period)
    terms = {names.term_of(name) for name, period in names.periods.items() if period.program == "ers"}
    if len(terms) == 1:
        return terms.pop()
    remedy = f"Name it with --contract-period. {nearest('', terms)}"
    raise Refused(Problem("It has ERS figures, but does not say for which contract period", remedy, file, line))


def add_determinant(
    name: str, value: Decimal, row: dict[str, Any], file: str, line: int, names: KnownNames, ercot: ErcotFigures
) -> None:
    """A row may repeat what holds for more than it: a resource's factor beside each of its time periods."""

    def refused(cause: str, remedy: str) -> Refused:
        return Refused(Problem(cause, remedy, file, line))

    if (name := name.strip().upper()) not in DETERMINANT_NAMES:
        raise refused(f"{name!r} is none of ERCOT's determinants for ERS", nearest(name, DETERMINANT_NAMES))
    given: dict[str, Any] = {key: row.get(key) for key in ("resource", "event")} | {
        "time_period": _time_period(row.get("time_period"))
    }
    named = row.get("contract_period") and names.contract_period(row["contract_period"], file, line)
    period, service, place = named or ers_period(names, file, line), _service(row.get("service")), f"line {line}"
    if name not in _DETERMINANTS:
        qse, code = names.qse(file, row.get("qse"), line=line), plain_code(name)
        keys = {} if name.endswith("QSETOT") else {key: given[key] for key in ("resource", "time_period")}
        amount = Amount(file, place, qse, code, value, contract_period=period, service=service, **keys)
        ercot.covers.add(Coverage(qse, period, None, coded=True))
        (ercot.totals if name.endswith("QSETOT") else ercot.amounts).append(amount)
        return
    determinant = _DETERMINANTS[name]
    if missing := [key for key in determinant.needs if not given[key]]:
        raise refused(f"{name} is for one {' and '.join(missing)}, which this row does not name", "Add the column")
    if determinant.is_share and not 0 <= value <= _LARGEST_SHARE:
        raise refused(f"{name} is {value.normalize():f}, which is no share of 1", "Write 95% as 0.95")
    keys = {key: given[key] for key in determinant.keys}
    of_term = name in ("ERSEPF", "ERSTESTPF") or (name == "ERSAFCOMB" and not keys["resource"])
    if not of_term and determinant.kind:
        period = named or names.chosen_period or period
        if parts := [each for each in names.periods if names.periods[each].term == period]:
            raise refused(f"{name} is for one contract period of {period}", f"Name it. {nearest('', parts)}")
    whose = names.qse(file, row.get("qse"), line=line) if row.get("qse") or not keys.get("resource") else None
    described: dict[str, Any] = {"determinant": name, "tolerance": determinant.tolerance, "service": service, **keys}
    ercot.factors.append(Factor(file, place, determinant.kind, value, whose, period, **described))


def _service(text: str | None) -> str | None:
    """The Protocols write "Non-Weather-Sensitive ERS-10" and "Weather-Sensitive ERS-30"."""
    bare = re.sub(r"[\W_]", "", (text or "").upper())
    found = re.fullmatch(r"(NWS|NONWEATHERSENSITIVE)?(WS|WEATHERSENSITIVE)?(?:ERS)?(10|30)", bare)
    return f"{'WS-' if found[2] else ''}ERS-{found[3]}" if found else text


def _time_period(text: str | None) -> str | None:
    found = re.fullmatch(r"(?i)(?:TP|Time Period)? ?([1-8])", text or "")
    return f"TP{found[1]}" if found else text
