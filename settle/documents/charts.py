"""Small SVG charts, shared by the page and the PDF. They hold numbers and dates, never a user's text."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from itertools import groupby

from settle.common import wording
from settle.common.clock import CENTRAL, days_between
from settle.documents.document import Key

INK, MUTED, RULE = "#1b2a3a", "#5d6b7a", "#e3e8ed"
BLUE, ORANGE, TEAL, RED = "#1f5fa8", "#c9650a", "#12806a", "#b8322a"
PALE_TEAL, PALE_AMBER, PALE_RED = "#bfe3d9", "#fcefd2", "#f6d3cf"

_WIDTH, _LEFT, _RIGHT, _HEADROOM, _FOOT = 460, 50, 440, 26, 24
_TICK_MINUTES = (15, 30, 60, 120, 180, 240, 360, 720, 1440)

Values = Sequence[Decimal | float | None]
METERED, BASELINE, SHED = Key("Metered load", INK, "line"), Key("Baseline", BLUE, "dash"), Key("Load shed", PALE_TEAL)


@dataclass(frozen=True)
class Trace:
    """Values at even steps across the chart. None leaves a gap."""

    key: Key
    values: Values
    width: float = 1.7


@dataclass(frozen=True)
class Panel:
    """Traces over one axis. `between` fills the space under its first values and above its second."""

    unit: str
    traces: Sequence[Trace]
    between: tuple[Key, Values, Values] | None = None
    height: int = 150


@dataclass(frozen=True)
class _Axis:
    ticks: Sequence[float]
    top: float
    height: float

    def y(self, value: Decimal | float) -> float:
        return self.top + self.height * (self.ticks[-1] - float(value)) / (self.ticks[-1] - self.ticks[0])

    def drawn(self, unit: str) -> Iterator[str]:
        yield _text(2, self.top - 12, unit, "start")
        for tick in self.ticks:
            yield f'<path d="M{_LEFT} {self.y(tick):.1f}H{_RIGHT}" stroke="{RULE if tick else "#aab4bf"}"/>'
            yield _text(_LEFT - 6, self.y(tick) + 4, _short(tick), "end")


def intervals_chart(
    start: datetime, panels: Sequence[Panel], windows: Sequence[tuple[Key, datetime, datetime]] = ()
) -> str:
    """Panels, one above the other, over the 15-minute intervals of the first trace, from `start`."""
    count = len(panels[0].traces[0].values)
    step = (_RIGHT - _LEFT) / count
    marks: list[str] = []
    bottom = 0
    for panel in panels:
        shown = [value for trace in panel.traces for value in trace.values]
        axis = _Axis(_ticks(shown, 4 if panel.height > 90 else 2), bottom + _HEADROOM + 6 * bool(bottom), panel.height)
        bottom = int(axis.top + axis.height)
        for key, since, until in windows:
            left, right = (min(max((at.timestamp() - start.timestamp()) / 900, 0), count) for at in (since, until))
            marks.append(_box(_LEFT + left * step, axis.top, (right - left) * step, axis.height, key.colour))
        if panel.between:
            marks.append(_filled(*panel.between, axis, step))
        marks += axis.drawn(panel.unit)
        marks += (_steps(trace, axis) for trace in panel.traces)
    return _svg(bottom + _FOOT, [*marks, *_clock_ticks(start, count, step, bottom)])


def days_chart(unit: str, bars: Mapping[date, tuple[Decimal | float, Key, str]]) -> str:
    """A bar for each day, given with its kind and the words that the pointer shows."""
    days = list(days_between(min(bars), max(*bars, min(bars) + timedelta(6))))
    axis, step = _Axis(_ticks([bar[0] for bar in bars.values()], 4), _HEADROOM, 150), (_RIGHT - _LEFT) / len(days)
    marks = list(axis.drawn(unit))
    every = math.ceil(len(days) / 6)
    for index, day in enumerate(days):
        left = _LEFT + index * step
        if day in bars:
            value, key, words = bars[day]
            top, foot = sorted((axis.y(value), axis.y(0)))
            marks.append(_box(left + step * 0.14, top, step * 0.72, max(foot - top, 1), key.colour, day, words))
        if index % every == 0 and day <= max(bars):
            marks.append(_text(left + step / 2, _HEADROOM + 169, wording.day(day).rpartition(" ")[0]))
    return _svg(_HEADROOM + 150 + _FOOT, marks)


def calendar_chart(first: date, last: date, days: Mapping[date, tuple[Key, str]]) -> str:
    """Months two to a row, in weeks from Monday. Each day has its number, its kind and its words, if any."""
    squares: dict[str, list[str]] = defaultdict(list)
    numbers: dict[bool, list[str]] = defaultdict(list)
    marks, top, height = [], 0, 0
    months = groupby(days_between(first, last), key=lambda day: day.replace(day=1))
    for index, (month, of_month) in enumerate(months):
        left, top = index % 2 * 237, top if index % 2 else height
        marks.append(_text(left, top + 18, wording.month_name(month), "start"))
        marks += (_text(left + 32 * at + 15, top + 38, letter) for at, letter in enumerate("MTWTFSS"))
        for day in of_month:
            key, words = days.get(day, (Key("", "#eef1f4"), ""))
            x, y = left + 32 * day.weekday(), top + 44 + 26 * ((day.day - 1 + month.weekday()) // 7)
            if words:
                marks.append(_box(x, y, 30, 24, key.colour, day, words))
            else:
                squares[key.colour].append(f"M{x} {y}h30v24h-30z")
            numbers[_is_dark(key.colour)].append(_text(x + 15, y + 17, str(day.day)))
            height = max(height, y + 30)
    marks += (f'<path d="{"".join(each)}" fill="{colour}"/>' for colour, each in squares.items())
    marks += (f'<g fill="{"#fff" if dark else INK}">{"".join(each)}</g>' for dark, each in numbers.items())
    return _svg(height, marks)


def instant_at(seconds: float) -> datetime:
    """For instants that a query gives in a list, as `epoch` does."""
    return datetime.fromtimestamp(seconds, UTC)


def _ticks(values: Values, wanted: int) -> list[float]:
    """Round numbers that span the values, and zero."""
    known = [0.0, *(float(value) for value in values if value is not None)]
    low, high = min(known), max(known)
    rough = (high - low or 1) / wanted
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * each for each in (1, 2, 2.5, 5, 10) if power * each >= rough * 0.8)
    lowest = math.floor(low / step)
    return [index * step for index in range(lowest, max(math.ceil(high / step), lowest + 1) + 1)]


def _short(tick: float) -> str:
    size, suffix = next(
        each for each in ((1e9, "B"), (1e6, "M"), (1e3, "k"), (1, "")) if abs(tick) + 1 > each[0] or not each[1]
    )
    return f"{tick / size:g}{suffix}".replace("-", wording.MINUS)


def _clock_ticks(start: datetime, count: int, step: float, bottom: int) -> Iterator[str]:
    every = next((minutes for minutes in _TICK_MINUTES if count * 15 / minutes <= 7), 1440)
    for index in range(count + 1):
        local = (start.astimezone(UTC) + timedelta(minutes=15 * index)).astimezone(CENTRAL)
        if (local.hour * 60 + local.minute) % every == 0:
            x = _LEFT + index * step
            yield f'<path d="M{x:.1f} {bottom}v4" stroke="#aab4bf"/>'
            yield _text(x, bottom + 19, f"{local:%H:%M}")


def _steps(trace: Trace, axis: _Axis) -> str:
    path, index, joined, step = [], 0, False, (_RIGHT - _LEFT) / len(trace.values)
    for value, run in groupby(trace.values):
        since, index = index, index + len(list(run))
        if value is not None:
            path.append(f"{'V' if joined else f'M{_LEFT + since * step:.1f} '}{axis.y(value):.1f}")
            path.append(f"H{_LEFT + index * step:.1f}")
        joined = value is not None
    dashes = ' stroke-dasharray="4 3"' if trace.key.shape == "dash" else ""
    return f'<path d="{"".join(path)}" fill="none" stroke="{trace.key.colour}" stroke-width="{trace.width}"{dashes}/>'


def _filled(key: Key, upper: Values, lower: Values, axis: _Axis, step: float) -> str:
    boxes = (
        f"M{_LEFT + index * step:.1f} {axis.y(high):.1f}H{_LEFT + (index + 1) * step:.1f}"
        f"V{axis.y(low):.1f}H{_LEFT + index * step:.1f}z"
        for index, (high, low) in enumerate(zip(upper, lower, strict=True))
        if high is not None and low is not None and high > low
    )
    return f'<path d="{"".join(boxes)}" fill="{key.colour}"/>'


def _box(x: float, y: float, width: float, height: float, fill: str, day: date | None = None, words: str = "") -> str:
    place = f'x="{x:.4g}" y="{y:.4g}" width="{width:.4g}" height="{height:.4g}" fill="{fill}"'
    return f"<rect {place}><title>{wording.day(day)}: {words}</title></rect>" if day and words else f"<rect {place}/>"


def _is_dark(colour: str) -> bool:
    red, green, blue = bytes.fromhex(colour[1:])
    return 0.3 * red + 0.59 * green + 0.11 * blue < 128


def _text(x: float, y: float, words: str, anchor: str = "middle") -> str:
    style = f' text-anchor="{anchor}"' * (anchor != "middle")
    return f'<text x="{x:.4g}" y="{y:.4g}"{style}>{words}</text>'


def _svg(height: int, marks: Sequence[str]) -> str:
    """Without a namespace, which a page does not need; the PDF adds it."""
    style = f'font-size="14" text-anchor="middle" fill="{MUTED}"'
    return f'<svg viewBox="0 0 {_WIDTH} {height}" {style}>{"".join(marks)}</svg>'
