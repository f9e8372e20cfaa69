"""Options for what a file does not say, shared by the commands that read files."""

from typing import Annotated, Any

import typer


def _option(values: str, meaning: str) -> Any:
    return typer.Option(metavar=values, help=meaning)


EsiId = Annotated[str | None, _option("ID", "The premise that the readings are of.")]
Station = Annotated[str | None, _option("NAME", "The station that the weather is of.")]
Timezone = Annotated[str | None, _option("ZONE", "Such as UTC, America/Denver or -06:00; else Central.")]
Unit = Annotated[str | None, _option("kwh|kw|mw|f|c", "The unit of the values; also wh, mwh and w.")]
Stamp = Annotated[str | None, _option("start|end", "Which end of its interval a time is.")]
DateOrder = Annotated[str | None, _option("mdy|dmy", "Whether 5/3 has the month or the day first.")]
DecimalMark = Annotated[str | None, _option("point|comma", "The mark before the decimals.")]
RepeatedHour = Annotated[
    str | None, _option("first|second|in-order|skip", "Which 01:30 of the autumn change is meant.")
]
Minutes = Annotated[str | None, _option("1|3|5|15", "The length of each meter reading.")]
Column = Annotated[str | None, _option("NAME", 'The column of readings; "A - B" nets two.')]
Table = Annotated[str | None, _option("NAME", "The table, if the header fits several.")]
Encoding = Annotated[str | None, _option("NAME", "A code page that is not Western European.")]
