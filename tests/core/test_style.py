"""The core knows no sheet, and explains itself."""

import ast
from pathlib import Path

import pytest

import stirfut_xl.core

CORE = Path(stirfut_xl.core.__file__).parent
each_module = pytest.mark.parametrize(
    "module", sorted(path.relative_to(CORE).as_posix() for path in CORE.rglob("*.py"))
)


def undocumented(scope):
    for node in scope.body:
        if isinstance(node, ast.ClassDef):
            yield from (f"{node.name}.{name}" for name in undocumented(node))
        elif isinstance(node, ast.FunctionDef) and not node.name.startswith("_") and not ast.get_docstring(node):
            yield node.name


@each_module
def test_no_worksheet_function_is_named(module):
    assert "STIR_" not in (CORE / module).read_text(encoding="utf-8")


@each_module
def test_every_public_function_and_method_has_a_docstring(module):
    assert list(undocumented(ast.parse((CORE / module).read_text(encoding="utf-8")))) == []
