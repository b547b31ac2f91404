"""An engineer can check each formula against its source, and names say what they are."""

import ast
import re

import pytest

from support import ROOT

MODULES = sorted((ROOT / "models").rglob("[!_]*.py"))
COMPILED = {"formula", "jit_inline", "jit_summing", "jit_callable", "jit_no_refcount", "kernel"}
CITATION = re.compile(r"\bEqs? \d|\bTables? \d|§")
PARTS = {
    "an equation, indented": r"\n\n {4,}\S.*[=≤≥∝]",
    "its arguments' units": r"\nArgs:\n(?: .*\n)*? .*\[.+\]",
    "its range": r"\nRange: ",
    "a doctest": r"\n>>> ",
}


def functions(path):
    return [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.FunctionDef)]


def lacking(function):
    text = ast.get_docstring(function) or ""
    if "\nSource: " in text:
        return [part for part, pattern in PARTS.items() if not re.search(pattern, text)]
    if CITATION.search(text):
        return ["a Source line for what it cites"]
    return ["a docstring"] if not text and COMPILED & set(map(ast.unparse, function.decorator_list)) else []


@pytest.mark.parametrize("path", MODULES, ids=lambda path: path.relative_to(ROOT / "models").as_posix())
def test_each_formula_has_its_parts(path):
    assert {function.name: parts for function in functions(path) if (parts := lacking(function))} == {}


def test_the_models_have_eighty_worked_examples():
    assert sum(">>> " in (ast.get_docstring(function) or "") for path in MODULES for function in functions(path)) >= 80
