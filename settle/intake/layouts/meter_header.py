"""What the header and preamble of a meter file say: whose readings they are, in which unit and direction."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NoReturn, TypeVar

import polars as pl

from settle.common.errors import nearest
from settle.intake import remarks
from settle.intake.checks import ROUNDED_ID
from settle.intake.distinct import categorical, constant, per_word, words_of
from settle.intake.instants import REVISION_NAMES
from settle.intake.layouts.meter_marks import marking_columns
from settle.intake.reading import EXPORT, LINE, METER, REVISED_AT, Reading
from settle.intake.sheet import Sheet, plain
from settle.intake.units import REACTIVE, UNIT_NAMES, UNITS, unit_in
from settle.intake.wording import quoted

Found = TypeVar("Found")

ESI_ID = r"(?<![\d.])(?:\d{22}|\d{17})(?![\d.])"
FIGURE = re.compile(r"[-+(\u2212'=\"]*\d*[.,]?\d[\d., '\u00a0\u202f]*([eE][+-]?\d+)?[-)\"]? ?([kKM]?[wW]h?)?")
_ESI_NAMES = ("esiid", "esi", "esiids", "esiidnumber", "esinumber", "esid")
_OTHER_ID_NAMES = (
    *("uniquemeterid", "umi", "meterid", "meternumber", "meterno", "meter", "metername", "premiseid", "premise"),
    *("servicepointid", "servicepoint", "serviceid", "siteid", "site", "sitename", "recorder", "recorderid"),
    *("buildingid", "building", "deviceid", "customerid", "accountnumber", "accountid", "account"),
)
_METER_NAMES = ("meternumber", "meterno", "meterid", "meter", "metername", "meterserial", "meterserialnumber")
_ID_LABEL = r"esi[ _-]?id|(unique )?meter[ _]?(id|number|no\.?|#)"
_QUALITY_NAMES = ("quality", "estimatedactual", "readingquality", "readtype", "qualityflag")
_DIRECTION_NAMES = (
    *("consumptionsurplusgeneration", "consumptiongeneration"),
    *("flowdirection", "direction", "flow", "consumptiontype"),
)
_KIND_NAMES = ("channel", "channelnumber", "readingtype", "usagetype", "type")
_EXPORTED = re.compile(r"export|surplus|receiv|reverse|return|outflow|togrid|excess|feedin|(^|kwh?)rec($|kw)")
_CONSUMED = re.compile(r"import|deliver|consum|forward|inflow|fromgrid|usage|used|^load$|(^|kwh?)del($|kw)")
_NO_READING = re.compile(
    "cost|price|charge|rate|kva|temp|co2|factor|cumul|register|volt|amp[se]|reactive|apparent|baseline|^cbl|cbl(k?wh?|$)"
    "|forecast|predict|expected|target|budget|nominat|schedul|reduction|curtail|^(load)?shed|saving|award|capacity"
)
_BASELINE = re.compile("baseline(?!.*(cost|price|allowance))|^cbl|cbl(k?wh?|$)")
_PRODUCED = re.compile("generat|produc|solar|^pv|^gen([km]?wh?)?$")
_READING = re.compile(r"usage|consum|value|reading|demand|load|energy|power|quantity|deliver|import|^net$")


def is_export(text: str) -> bool | None:
    """None if the text names no direction."""
    name = plain(text)
    return True if _EXPORTED.search(name) else False if _CONSUMED.search(name) else None


def described_columns(sheet: Sheet) -> dict[str, int | None]:
    """The columns that say something of each reading, apart from its time."""
    identifier = sheet.find(*_ESI_NAMES, *_OTHER_ID_NAMES)
    if identifier is None:
        columns = ((index, sheet.values(index)) for index in range(min(len(sheet.names), 12)))
        identifier = next((index for index, cells in columns if cells and _names_meter(sheet, index, cells)), None)
    unit, kind = sheet.find(*UNIT_NAMES), sheet.find(*_KIND_NAMES)
    if unit is None and (kinds := sheet.values(kind)) and all(unit_in(word) or REACTIVE.search(word) for word in kinds):
        unit = kind
    of_premise = identifier is not None and (
        sheet.names[identifier] in _ESI_NAMES or all(re.search(ESI_ID, cell) for cell in sheet.values(identifier))
    )
    meter = sheet.find(*_METER_NAMES)
    marks = marking_columns(sheet)
    quality = sheet.find(*_QUALITY_NAMES)
    return {name: at for name, at in marks.items() if at != quality} | {
        "esi_id": identifier,
        METER: meter if of_premise and meter != identifier else None,
        "quality": quality,
        "direction": sheet.find(*_DIRECTION_NAMES, *_KIND_NAMES),
        "unit": unit,
        REVISED_AT: sheet.find(*REVISION_NAMES),
    }


def _names_meter(sheet: Sheet, index: int, cells: Sequence[str]) -> bool:
    if all(re.fullmatch(rf"\W*{ESI_ID}\W*|{ROUNDED_ID}", cell) for cell in cells):
        return True
    unnamed = sheet.names[index] == "column1" and not any(
        re.match(r"\d+[-/.:]|[A-Za-z]{3,9} \d", cell) for cell in cells
    )
    return unnamed or (sheet.names[index] == "id" and len(set(cells)) < len(cells))


def reading_columns(sheet: Sheet, taken: Collection[int | None], any_figure: bool) -> dict[int, bool]:
    """The column of readings, or those of two directions, each with whether it is exported. Empty if there is none."""
    if sheet.reading.options.column and (named := _named_columns(sheet, sheet.reading.options.column)):
        return named
    of_baseline = sheet.reading.options.table == "supplied_baselines" and any(map(_BASELINE.search, sheet.names))
    if (own := sheet.find("kwh")) is not None and not any(map(_EXPORTED.search, sheet.names)) and not of_baseline:
        return {own: False}
    free = [index for index in range(len(sheet.names)) if index not in taken and not _is_other(sheet, index)]
    figures = [index for index in free if _holds_figures(sheet.values(index))]
    units = {index: unit for index in free if (unit := unit_in(sheet.title(index)))}
    energy = [index for index, unit in units.items() if unit.endswith("h")]
    worded = [index for index in figures if _READING.search(sheet.names[index])]
    filled = [index for index in figures if sheet.values(index) and sheet.names[index]]
    baselines = [index for index, name in enumerate(sheet.names) if index not in taken and _BASELINE.search(name)]
    if baselines and (sheet.reading.options.table == "supplied_baselines" or not (units or worded)):
        if len(baselines) > 1 or any(re.search("actual|meter", sheet.names[index]) for index in filled):
            return _refuse_several(sheet, {*baselines, *filled})
        return {baselines[0]: False}
    if not (found := energy or list(units) or worded or (filled if any_figure else [])):
        return {}
    exported = [index for index in figures if _EXPORTED.search(sheet.names[index])]
    exported = [index for index in exported if units.get(index) in (None, units.get(found[0]))]
    consumed = [index for index in found if index not in exported]
    if len(net := [index for index in consumed if re.search("^net|net$|netk", sheet.names[index])]) == 1:
        return {net[0]: False}
    if len(consumed) > 1 or len(exported) > 1:
        return _refuse_several(sheet, {*consumed, *exported})
    if consumed and _PRODUCED.search(sheet.names[consumed[0]]):
        cause = f"{quoted(sheet.header[consumed[0]])} says that this is energy generated, and not the premise's load"
        sheet.reading.refuse(cause, "If it is the load, name it with --column", sheet.line)
    return dict.fromkeys(consumed, False) | dict.fromkeys(exported, True)


def _is_other(sheet: Sheet, index: int) -> bool:
    return bool(_NO_READING.search(sheet.names[index]) or REACTIVE.search(sheet.title(index)))


def note_baselines_left(sheet: Sheet, read: Collection[int]) -> None:
    for index, name in enumerate(sheet.names):
        if _BASELINE.search(name) and index not in read:
            sheet.reading.note(f"{sheet.header[index]} not used: --table supplied_baselines loads it")


def _refuse_several(sheet: Sheet, places: Collection[int]) -> NoReturn:
    titles = ", ".join(quoted(sheet.header[index]) for index in sorted(places)[:12])
    remedy = 'Name one with --column, or two to be netted with --column "A - B"'
    sheet.reading.refuse(f"Several columns could hold the readings: {titles}", remedy, sheet.line)


def _holds_figures(cells: Sequence[str]) -> bool:
    return sum(bool(FIGURE.fullmatch(cell)) for cell in cells) * 2 >= len(cells)


def _named_columns(sheet: Sheet, given: str) -> dict[int, bool]:
    for names in ([given], given.split(" - ", 1)):
        places = [sheet.find(plain(name)) for name in names]
        if None not in places:
            return {place: order > 0 for order, place in enumerate(places) if place is not None}
    return sheet.reading.refuse(f"There is no column {quoted(given)}", nearest(given, sheet.header), sheet.line)


def stated_unit(sheet: Sheet, cells: pl.DataFrame, titles: Sequence[str]) -> tuple[str | None, pl.DataFrame]:
    """The unit that the file or --unit gives. If each row states its own, those of other units are left out."""
    reading, unit = sheet.reading, next(filter(None, map(unit_in, titles)), None)
    if "unit" in cells.columns and len(words := cells["unit"].unique().drop_nulls().cast(pl.String).sort()):
        units = {word: unit_in(word) for word in words}
        if not (unit := next((unit for unit in UNITS if unit in units.values()), None)):
            reading.refuse(f"The readings are in {quoted(words[0])}, which is no unit of electricity", "Check the file")
        others = [word for word in units if units[word] != unit]
        if other := next(
            (word for word in others if (units[word] or "x").endswith("h") == unit.endswith("h") and units[word]), None
        ):
            reading.refuse(f"The readings are in both {UNITS[unit]} and {other}", "Split the file by unit")
        if others:
            kept = cells.filter(~pl.col("unit").cast(pl.String).is_in(others).fill_null(False))
            reading.tally(len(cells) - len(kept), "row", f"left out {{}} in {', '.join(others[:5])}")
            cells = kept
    else:
        remarks.refuse_other_unit(sheet, list(titles))
    labelled = sheet.labelled(r"units?( of measure(ment)?)?|uom") or ""
    if not unit and REACTIVE.search(labelled) and not unit_in(labelled):
        reading.refuse(f"The readings are in {quoted(labelled)}, which is no unit of real energy", "Check the file")
    if not (unit := unit or unit_in(labelled)) and len(said := remarks.units_said(sheet)) == 1:
        (unit,) = said
    if unit and reading.options.unit in UNITS and reading.options.unit != unit:
        reading.note("--unit not used, as the file states its own")
    return unit or (reading.options.unit if reading.options.unit in UNITS else None), cells.drop("unit", strict=False)


def with_premises(sheet: Sheet, cells: pl.DataFrame, place: int | None, stated: str | None = None) -> pl.DataFrame:
    """An ESI ID in the file wins over --esi-id, which wins over a lone meter number or an ID that has lost digits."""
    reading, given = sheet.reading, sheet.reading.options.esi_id
    if place is None:
        if marks := {0: stated} if stated else _by_line(sheet, lambda texts: Sheet.after_label(texts, _ID_LABEL)):
            cells = cells.with_columns(esi_id=categorical(_spread(marks, cells[LINE])))
        elif not given:
            reading.refuse("The file does not say whose readings these are", "Give --esi-id", sheet.line)
    if not given:
        return cells
    found = (
        cells["esi_id"].unique().drop_nulls().cast(pl.String)
        if "esi_id" in cells.columns
        else pl.Series([], dtype=pl.String)
    )
    sure = place is not None and sheet.names[place] in _ESI_NAMES
    if len(found) > 1 or (
        len(found) and not re.search(ROUNDED_ID, found[0]) and (sure or re.fullmatch(ESI_ID, found[0]))
    ):
        if found.to_list() != [given]:
            reading.note("--esi-id not used, as the file names its own")
        return cells
    return cells.with_columns(esi_id=constant(given, len(cells)))


def is_channel(sheet: Sheet, place: int | None) -> bool:
    """What a channel's number means depends on which others the whole file has."""
    return place is not None and sheet.names[place].startswith("channel")


def with_directions(sheet: Sheet, cells: pl.DataFrame, place: int | None, export: bool) -> pl.DataFrame:
    """Add `export`: from a column that says so, or from the header of each block of rows."""
    if place is not None:
        words = words_of(cells["direction"]).to_list()
        sides = {word: True if re.search("(?i)generat|^gen$", word) else is_export(word) for word in words}
        if "4" in words and is_channel(sheet, place):  # as ERCOT numbers them
            sides |= {"4": False, "1": True}
        if sheet.names[place] in _DIRECTION_NAMES:
            sides |= {"1": False, "19": True, "C": False, "G": True, "D": False, "R": True}
            _flag_unknown(cells, [word for word in words if sides[word] is None], sheet.reading)
        exported = [word for word in words if sides[word]]
        if exported:
            flags = per_word(cells["direction"], lambda word: word.is_in(exported).fill_null(False))
            return cells.with_columns(flags.alias(EXPORT)).drop("direction")
        cells = cells.drop("direction")
    blocks = _by_line(sheet, _block_direction)
    if export or any(blocks.values()):
        first = {0: export} if export or not any(line < (sheet.line or 0) for line in blocks) else {}
        later = {line: side for line, side in blocks.items() if not first or line > (sheet.line or 0)}
        return cells.with_columns(_spread(first | later, cells[LINE]).alias(EXPORT))
    return cells


def _block_direction(texts: Sequence[str]) -> bool | None:
    """A block's heading names one direction. A line of totals, a remark on both or "Exported by" does not."""
    text = plain(" ".join(texts))
    if not re.search(
        "energy|kw|usage|generation|consumption|power|flow|channel|^(receiv|deliver|[a-z]{2}port)ed$", text
    ):
        return None
    exported = re.search("received|surplus|exported|energyexport|reverse", text)
    consumed = re.search("delivered|consumption|imported|energyimport|forward", text)
    figures = any(FIGURE.fullmatch(cell) for cell in texts)
    heading = len(texts) > 1 or (len(text) < 32 and ":" not in texts[0].rstrip(":") and not re.search(r"\d", text))
    dated = any(re.search(r"\d[-/]\d", cell) for cell in texts)
    return bool(exported) if heading and not figures and not dated and bool(exported) != bool(consumed) else None


def _flag_unknown(cells: pl.DataFrame, words: Sequence[str], reading: Reading) -> None:
    if words:
        rows = cells.select(LINE, pl.col("direction").cast(pl.String)).filter(pl.col("direction").is_in(words))
        remedy = "Write Consumption or Surplus Generation"
        reading.flag(rows, lambda row: f"The direction {quoted(row['direction'])} is not known", remedy)


def _by_line(sheet: Sheet, find: Callable[[Sequence[str]], Found | None]) -> dict[int, Found]:
    """What the preamble and the remarks among the rows say, by the line from which it holds."""
    found = {record.line: find(record.filled) for record in (*sheet.preamble, *sheet.captions)}
    return {line: value for line, value in found.items() if value is not None}


def _spread(marks: Mapping[int, object], lines: pl.Series) -> pl.Series:
    places = pl.Series(list(marks), dtype=lines.dtype).search_sorted(lines, side="right").clip(1) - 1
    return pl.Series(list(marks.values())).gather(places)
