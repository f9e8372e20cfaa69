"""Generation To Be Dispatched, as in SCR 788, "Addition of Integral ACE Feedback to GTBD Calculation"."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import fsum
from typing import Annotated

from msgspec import Meta

from settle.common.schemas import Document, Schema
from settle.programs.dispatch.documents import NonNegative, Number, between, rounded


class _Sample(Schema, frozen=True):
    seconds: NonNegative
    mw: Number


class _Input(Schema, frozen=True):
    """ERCOT publishes no K factor or feedback limit, so none has a default."""

    k1: Number
    k2: Number
    k3: Number
    k4: Number
    k5: Number
    total_generation_mw: Number
    frequency_bias_mw: Number
    non_conforming_load_mw: Number
    filtered_non_conforming_load_mw: Number
    plrr_mw_per_minute: Number
    regulation_deployed_mw: Number
    max_regulation_feedback_mw: NonNegative
    raw_ace: Annotated[tuple[_Sample, ...], Meta(description='samples, as in [{"seconds": 4, "mw": -12}], or []')]
    ace_integral_mw: Number
    integration_seconds: Annotated[float, between(0.001)]
    max_ace_feedback_mw: NonNegative
    other_terms_mw: Mapping[str, Number] = {}


@dataclass(frozen=True)
class Gtbd:
    gtbd_mw: float
    terms_mw: dict[str, float]
    ace_integral_mw: float  # before its limit: the value that the next calculation starts from
    ace_feedback_mw: float
    regulation_feedback_mw: float


def ace_integral_mw(start_mw: float, raw_ace: Iterable[tuple[float, float]], integration_seconds: float) -> float:
    """Each sample is the seconds since the last AGC run and the raw ACE in MW.

    >>> ace_integral_mw(10, [(4, 50), (8, -20), (4, 90)], integration_seconds=40)
    20.0
    """
    return start_mw + fsum(seconds * mw for seconds, mw in raw_ace) / integration_seconds


def compute_gtbd(document: Document) -> Gtbd:
    given, top = document.read(_Input)
    samples = [(each.seconds, each.mw) for each in given.raw_ace]
    integral_mw = ace_integral_mw(given.ace_integral_mw, samples, given.integration_seconds)
    ace_mw = _clamped(integral_mw, given.max_ace_feedback_mw)
    regulation_mw = _clamped(given.regulation_deployed_mw, given.max_regulation_feedback_mw)
    terms = {
        "total_generation": given.total_generation_mw,
        "frequency_bias": given.k1 * 10 * given.frequency_bias_mw,
        "non_conforming_load": given.k2 * (given.non_conforming_load_mw - given.filtered_non_conforming_load_mw),
        "load_ramp": given.k3 * 5 * given.plrr_mw_per_minute,
        "regulation": given.k4 * regulation_mw,
        "ace_integral": given.k5 * ace_mw,
    }
    for name in sorted(given.other_terms_mw.keys() & terms.keys()):
        (top / "other_terms_mw").refuse(f"names {name}, which is a term already", "Give it another name")
    document.raise_problems()
    terms = {name: rounded(mw) for name, mw in {**terms, **given.other_terms_mw}.items()}
    return Gtbd(rounded(fsum(terms.values())), terms, *map(rounded, (integral_mw, ace_mw, regulation_mw)))


def _clamped(value: float, limit: float) -> float:
    return min(max(value, -limit), limit)
