"""The audit of base points."""

from settle.tables.common import OPERATING_DAY, QSE, RESOURCE, SCED_AT
from settle.tables.declare import NUMBER, TEXT, Column, Result

TABLES = (
    Result(
        "base_point_audit",
        "Each base point beside the one that its bid, limits and LMP call for, on each day with bids.",
        (
            RESOURCE,
            OPERATING_DAY,
            SCED_AT,
            QSE,
            Column("settlement_point", TEXT, "The point whose LMP is held against the bid."),
            Column("lmp", NUMBER, "The run's LMP there, in $/MWh."),
            Column("ldl_mw", NUMBER, "Low dispatch limit, in MW."),
            Column("hdl_mw", NUMBER, "High dispatch limit, in MW."),
            Column("base_point_mw", NUMBER, "The base point that came, in MW."),
            Column("expected_mw", NUMBER, "The nearest base point that the bid allows, in MW."),
            Column("difference_mw", NUMBER, "The base point less the one expected, in MW."),
            Column("expected_low_mw", NUMBER, "The least that the bid allows at this LMP, in MW."),
            Column("expected_high_mw", NUMBER, "The most that the bid allows at this LMP, in MW."),
            Column("verdict", TEXT, "agrees, differs or unchecked."),
            Column("reason", TEXT, "Why the base point is unchecked."),
        ),
    ),
)
