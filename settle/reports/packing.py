"""Lines packed small enough that a page can hold a million. `templates/page.js` unpacks them.

A statement is one gzip stream: a line of JSON, and then the bytes of its columns. A column is whole numbers, either
decimals without their point or places in a list of labels. Their differences are stored, low bytes first.
"""

import base64
import gzip
import json
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from settle.reports.lines import Workings, as_text
from settle.reports.wording import charge_name, printable

# A browser's numbers are exact below 2**53, and a difference takes two more bits.
_LARGEST = 2**50


def packed_statements(lines: Sequence[Workings]) -> dict[str, str]:
    """Base64 text for each statement's id."""
    blocks: dict[str, list[dict[str, Any]]] = defaultdict(list)
    bodies: dict[str, dict[bytes, int]] = defaultdict(dict)
    for each in lines:
        names = list(dict.fromkeys([*each.key, *each.values, "amount"]))
        for (statement, charge), frame in each.frame.group_by("statement_id", "charge", maintain_order=True):
            columns = {name: _column(frame[name], bodies[str(statement)]) for name in names}
            about = {"formula": each.formula.name, "charge": charge, "title": charge_name(str(charge))}
            blocks[str(statement)].append(about | {"key": each.key, "count": len(frame), "columns": columns})
    streams = {name: b"".join([json.dumps(of).encode(), b"\n", *bodies[name]]) for name, of in blocks.items()}
    return {name: base64.b64encode(gzip.compress(stream, 6, mtime=0)).decode() for name, stream in streams.items()}


def _column(values: pl.Series, body: dict[bytes, int]) -> dict[str, Any]:
    """Adds the column to `body`, unless it is there already: kWh and MWh have the same digits."""
    numbers, form = _as_digits(values) or _as_labels(values)
    steps = np.diff(numbers, prepend=0)
    folded = ((steps << 1) ^ (steps >> 63)).astype("<u8")
    width = (int(folded.max()).bit_length() + 7) // 8
    planes = folded.view(np.uint8).reshape(-1, 8)[:, :width].T.tobytes()
    return form | {"width": width, "at": body.setdefault(planes, sum(map(len, body)))}


def _as_digits(values: pl.Series) -> tuple[NDArray[np.int64], dict[str, Any]] | None:
    if not isinstance(values.dtype, pl.Decimal):
        return None
    whole = values.to_physical().cast(pl.Int64, strict=False)
    if whole.has_nulls() or np.abs(numbers := whole.to_numpy()).max() >= _LARGEST:
        return None
    places, divisor = values.dtype.scale, int(np.gcd.reduce(numbers))
    spare = max(zeros for zeros in range(places + 1) if divisor % 10**zeros == 0)
    return numbers // 10**spare, {"places": places - spare}


def _as_labels(values: pl.Series) -> tuple[NDArray[np.int64], dict[str, Any]]:
    texts = as_text(values).fill_null("")
    labels = texts.unique(maintain_order=True)
    places = texts.cast(pl.Enum(labels)).to_physical().to_numpy().astype(np.int64)
    return places, {"labels": [printable(label) for label in labels]}
