"""Works out a printed formula exactly, as a reader with a calculator would."""

import ast
import json
import math
import re
from fractions import Fraction

from tests.support import command


def _scaled(to_whole):
    def rounding(value, places):
        return Fraction(to_whole(abs(value) * 10**places) * (1 if value >= 0 else -1)) / 10**places

    return rounding


_KNOWN = {
    "round": _scaled(lambda value: math.floor(value + Fraction(1, 2))),
    "trunc": _scaled(math.floor),
    "both": lambda *conditions: all(conditions),
    "either": lambda *conditions: any(conditions),
    "total": sum,
    "true": True,
    "false": False,
    "F": Fraction,
}


class _OneBranch(ast.NodeTransformer):
    """As in a spreadsheet, the branch of an `if` that is not taken may divide by zero."""

    def visit_Call(self, node):
        self.generic_visit(node)
        return ast.copy_location(ast.IfExp(*node.args), node) if node.func.id == "choose" else node


def worked_out(text):
    code = re.sub(r"\d+(\.\d+)?", r"F('\g<0>')", text.lower().replace("^", "**"))
    for word, name in (("if", "choose"), ("and", "both"), ("or", "either")):
        code = re.sub(rf"\b{word}\(", f"{name}(", code)
    tree = _OneBranch().visit(ast.parse(re.sub(r"(?<![<>])=", "==", code), mode="eval"))
    return eval(compile(tree, text, "eval"), dict(_KNOWN))


def explained(workspace, *arguments):
    """The rows that explain prints, after checking that each step's printed values give its printed result."""
    done = command("explain", *arguments, "--all", "--format", "json", "-w", workspace.path)
    assert done.status == 0, done.err
    rows = json.loads(done.out, parse_float=Fraction)
    for row in rows:
        if row["formula"] and row["value"] is not None:
            assert worked_out(row["filled"]) == row["value"], (arguments, row)
    return rows
