"""The audit pack's table of how resources answered reserve deployments."""

from settle.common.wording import DASH, day, moment, number
from settle.documents.document import Section, grid, section, verdict
from settle.documents.pack import Pack, PackPart
from settle.programs.daily.kind import DAILY

_STRIKE = {True: "Yes", False: "No", None: "Not known"}


def reserves_section(pack: Pack) -> Section:
    reserves = grid(
        "Response to reserve deployments",
        "Resource|Service|Instructed|>Instructed MW|>Least response, MW|>Most response, MW|Result",
        (
            (
                *(
                    row.resource or "All, in total",
                    row.service + ", estimated" * bool(row.estimated),
                    moment(row.instructed_at),
                    number(row.instructed_mw),
                ),
                *(number(row.least_response_mw), number(row.most_response_mw), verdict(row.passed)),
            )
            for row in pack["reserves"]
        ),
    )
    strikes = grid(
        "Strikes against qualification",
        "Resource|Service|Instructed|>Owed MW|>Shed MW|Strike|Counts through",
        (
            (
                *(row.resource, row.service + " test" * bool(row.interruption_test), moment(row.instructed_at)),
                *(number(row.owed_mw), number(row.response_mw), _STRIKE[row.strike]),
                day(row.counts_through) if row.strike else DASH,
            )
            for row in pack["strikes"]
        ),
    )
    return section("telemetry", "Reserves", "Whether each Load Resource did as it was instructed.", reserves, strikes)


PARTS = (PackPart(51, DAILY, reserves_section, queries=("reserves", "strikes")),)
ACRONYMS = ("AS", "RUC")
