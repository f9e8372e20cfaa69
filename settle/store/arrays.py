"""Readings as an array, for work that SQL does badly."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from settle.common.clock import INTERVAL
from settle.store.session import Session
from settle.tables.common import ESI_ID
from settle.tables.declare import COUNT, Column

Floats = NDArray[np.float64]
_ROW = Column("position", COUNT, "The premise's row in the array.")


def reading_array(
    session: Session, esi_ids: Sequence[str], start: datetime, intervals: int, table: str = "meter", column: str = "kwh"
) -> Floats:
    """Premises by intervals; NaN where there is no reading. Neighbouring ESI IDs are read fastest."""
    session.put("premises_read", (_ROW, ESI_ID), enumerate(esi_ids))
    session.provide([table])
    found = session.db.sql(
        f"""
        select position * $size + (epoch_us(interval_start) - epoch_us($start)) // 900000000, {column}::double
        from {table} join premises_read using (esi_id)
        where esi_id between $lowest and $highest and interval_start >= $start and interval_start < $end
          and {column} is not null""",
        params={"lowest": min(esi_ids), "highest": max(esi_ids), "size": intervals}
        | {"start": start, "end": start + intervals * INTERVAL},
    )
    kwh = np.full(len(esi_ids) * intervals, np.nan)
    for batch in found.to_arrow_reader(100_000) or ():
        kwh[as_array(batch[0])] = as_array(batch[1])
    return kwh.reshape(len(esi_ids), -1)


def as_array(numbers: Any) -> NDArray[Any]:
    """Of Arrow's numbers, none null. Its own `to_numpy` imports pandas, which takes half a second."""
    return np.from_dlpack(numbers)
