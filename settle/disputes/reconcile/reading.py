"""Telling what each file is, and reading them all into one `ErcotFigures`."""

import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import TypeVar
from xml.etree.ElementTree import Element

from settle.common import decoding, limits
from settle.common.errors import Problem, Refused, nearest
from settle.disputes.reconcile.ercot_extract import is_extract, read_extract
from settle.disputes.reconcile.ercot_statement import read_statement
from settle.disputes.reconcile.figures import Amount, ErcotFigures, Factor, KnownNames
from settle.disputes.reconcile.matching import named_periods
from settle.disputes.reconcile.plain_tables import read_plain_table
from settle.disputes.replay import scratch_folder
from settle.intake import ReadOptions, archives, documents
from settle.intake.arriving import is_clutter
from settle.intake.reading import Reading
from settle.statements.kinds import kind_of_days
from settle.store.files import file_hash
from settle.store.session import Session

Figure = TypeVar("Figure", Amount, Factor)


def names_in(session: Session, qse: str | None, contract_period: str | None) -> KnownNames:
    def column(query: str, *values: str) -> set[str]:
        return {name for (name,) in session.rows(query, values) if name}

    names = KnownNames(
        column("select qse from statements union select qse from resources"),
        column("select resource from resources"),
        column("select unnest([load_zone, settlement_point]) from resources"),
        named_periods(session),
        column("select charge from charge_types"),
        column("select unnest([charge, ercot_code]) from charge_types where kind <> ?", kind_of_days().name),
        session.settings.own_names,
    )
    if qse is not None and qse not in names.qses:
        raise Refused(Problem(f"There is no QSE {qse!r}", nearest(qse, names.qses)))
    return replace(names, chosen_qse=qse, chosen_period=contract_period and names.contract_period(contract_period))


def read_figures(paths: Sequence[Path], names: KnownNames, options: ReadOptions) -> ErcotFigures:
    ercot, extract = ErcotFigures(), []
    for path in _files(paths):
        decoding.check_file(path, path.name, limits.FILE_BYTES)
        ercot.hashes[path.name] = file_hash(path)
        found = [(file, root) for file, root in _xml_in(path, options) if root.tag == "Statement" or is_extract(root)]
        for file, root in found:
            extract.append((file, root)) if is_extract(root) else read_statement(root, file, names, ercot)
        if not found:
            read_plain_table(path, options, names, ercot)
    if extract:
        read_extract(extract, names, ercot)
    ercot.factors = _without_repeats(ercot.factors)
    _take_totals(ercot)
    _check_once_each(ercot)
    return ercot


def _files(paths: Sequence[Path]) -> Iterator[Path]:
    for path in paths:
        inside = [each for each in sorted(path.glob("*")) if each.is_file() and not is_clutter(each.name)]
        yield from inside or [path]


def _xml_in(path: Path, options: ReadOptions) -> Iterator[tuple[str, Element]]:
    """The file, or the members of a zip, that are XML."""
    if not zipfile.is_zipfile(path):
        yield from _if_xml(path, path.name, options)
        return
    with archives.undamaged(path.name), zipfile.ZipFile(path) as archive:
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):  # a workbook
            return
    with scratch_folder() as folder:
        for member, copy in archives.Unpacker(path, folder).members(path, path.name, 0):
            yield from _if_xml(copy, f"{path.name}/{member}", options)


def _if_xml(path: Path, name: str, options: ReadOptions) -> Iterator[tuple[str, Element]]:
    if decoding.first_text(path, options.encoding).lstrip().startswith("<"):
        yield name, documents.xml_root(path, Reading(name, options))


def _without_repeats(figures: Sequence[Figure]) -> list[Figure]:
    """A table with a column for each determinant repeats those that hold for several of its rows."""
    firsts: dict[Figure, Figure] = {}
    for each in figures:
        firsts.setdefault(each if isinstance(each, Factor) and not each.determinant else replace(each, place=""), each)
    return list(firsts.values())


def _take_totals(ercot: ErcotFigures) -> None:
    listed = list(ercot.amounts)
    for total in _without_repeats(ercot.totals):
        whose = (total.qse, total.charge, total.contract_period)
        parts = [
            each.amount
            for each in listed
            if (each.qse, each.charge, each.contract_period) == whose and total.service in (None, each.service)
        ]
        if not parts:
            ercot.amounts.append(total)
        elif round(sum(parts) - total.amount, 2):
            summed = f"the rows of {total.charge} add up to {sum(parts):.2f}"
            ercot.notes.append(f"{total.file}: {summed}, but {total.place} has {total.amount:.2f}.")


def _check_once_each(ercot: ErcotFigures) -> None:
    """A line that is given twice would be compared twice."""
    files: dict[object, str] = {}
    for amount in ercot.amounts:
        whose = (amount.qse, amount.operating_day or amount.contract_period, amount.charge)
        if files.setdefault(whose, amount.file) != amount.file:
            cause = f"{files[whose]} also has {amount.charge or 'amounts'} of {amount.qse} for {whose[1]}"
            raise Refused(Problem(cause, "Give only the newer of the two", amount.file))
    seen: dict[object, Amount | Factor] = {}
    for key, row in _keyed(ercot):
        if seen.setdefault(key, row) is not row:
            cause = f"{row.place} is for the same thing as {seen[key].place} of {seen[key].file}"
            raise Refused(Problem(cause, "Remove one, or add the column that tells them apart", row.file))


def _keyed(ercot: ErcotFigures) -> Iterator[tuple[object, Amount | Factor]]:
    for amount in ercot.amounts:
        yield replace(amount, file="", place="", amount=Decimal(0), quantity=None, price=None), amount
    for factor in (each for each in ercot.factors if each.kind):
        yield replace(factor, file="", place="", factor=Decimal(0)), factor
