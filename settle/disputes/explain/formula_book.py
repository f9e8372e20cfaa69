"""The charges, factors and evidence of one release, read from its SQL files."""

from collections import ChainMap
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

from settle.common.described_sql import DescribedSql, description_of
from settle.common.errors import Problem, Refused, refuse_unknown
from settle.common.headers import header_of
from settle.disputes.explain.formula import Formula, Step
from settle.rulebook.charges import charges_in
from settle.store.rules import Rules


@dataclass(frozen=True)
class Subject:
    """A charge or a factor. Each row of `query` has determinants, and names one of `formulas` as its `formula`."""

    name: str
    title: str
    query: str
    formulas: Mapping[str, Formula]
    key: Sequence[str] = ()

    def formula(self, name: str | None) -> Formula:
        if name is None or name not in self.formulas:
            cause = f"A row of {self.name} names the formula {name!r}, which its rule does not have"
            raise Refused(Problem(cause, "Run `settle verify`: if no file is damaged, the rule's header is at fault"))
        return self.formulas[name]


class FormulaBook:
    """A file is parsed when it is first asked for."""

    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self._factors: dict[str, Subject] = {}
        self.factor_files, self._evidence_files = self._files_in("factors"), self._files_in("evidence")
        # Rules whose tables a run does not store.
        self.shared_rules = self._files_in("shared")
        self._glossaries = [header_of(text) for path, text in rules.sql.items() if path.endswith("/glossary")]
        # Each gives the codes of charges that no rule declares.
        self.code_queries = [each["codes"] for each in self._glossaries if "codes" in each]
        self._own_evidence: Sequence[str] = ()

    def with_own_evidence(self, files: Mapping[str, str]) -> "FormulaBook":
        """With more evidence for users' charges, which follows from their queries and is in no release."""
        book = copy(self)
        book._evidence_files, book._own_evidence = {**self._evidence_files, **files}, tuple(files)
        return book

    @cached_property
    def charges(self) -> dict[str, Subject]:
        return {
            code: Subject(code, charge.title, charge.determinants, self._formulas(charge.formulas, charge.terms))
            for code, charge in charges_in(self.rules.sql).items()
        }

    def charge(self, code: str) -> Subject:
        """Its query reads the lines in the table `asked`. A code that no rule declares is that of a user's charge."""
        if code in self.charges:
            return self.charges[code]
        described = ChainMap(*(each.get("formulas", {}) for each in self._glossaries))
        formulas = {
            name: replace(formula, evidence=(*formula.evidence, *self._own_evidence))
            for name, formula in self._formulas(described, {}).items()
        }
        # By another name, the resource leaves it to the evidence to keep other QSEs' rows out.
        return Subject(code, code, "select *, resource as line_resource, 'own_charge' as formula from asked", formulas)

    def factor(self, name: str) -> Subject:
        if name not in self._factors:
            refuse_unknown("factor", [name], self.factor_files)
            query, header = description_of(name, self.factor_files[name]), header_of(self.factor_files[name])
            formulas = self._formulas(header["formulas"], header.get("terms", {}))
            self._factors[name] = Subject(name, query.title, query.text, formulas, query.key)
        return self._factors[name]

    def evidence(self, name: str) -> DescribedSql:
        refuse_unknown("evidence", [name], self._evidence_files)
        return description_of(name, self._evidence_files[name])

    @cached_property
    def days_queries(self) -> dict[str, list[str]]:
        """For a column of a key, queries that give its values, each with the first and last day that it stands for."""
        days = [each.get("days", {}) for each in self._glossaries]
        return {column: [each[column] for each in days if column in each] for named in days for column in named}

    def _formulas(self, described: Mapping[str, Any], terms: Mapping[str, str]) -> dict[str, Formula]:
        meanings = ChainMap(self.rules.parameters, dict(terms), *(each.get("terms", {}) for each in self._glossaries))
        known = {"meanings": meanings, "rulebook_names": self.rules.parameters.keys()}
        return {
            name: Formula(name, **fields | known | {"steps": tuple(map(Step.parsed, fields["steps"]))})
            for name, fields in described.items()
        }

    def _files_in(self, folder: str) -> dict[str, str]:
        paths = ((path.split("/"), text) for path, text in self.rules.sql.items())
        return dict(sorted((parts[-1], text) for parts, text in paths if parts[-2:-1] == [folder]))


@cache
def formula_book(rules: Rules) -> FormulaBook:
    return FormulaBook(rules)
