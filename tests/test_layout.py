import ast
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
TOOLS_ONLY = {"scipy", "numba", "tests", "benchmarks"}

# From the top down. A folder or module imports only from itself and from the rows below its own.
ROWS = {
    "derive": [
        "__init__",
        "api",
        "audit sizing",
        "catalogue",
        "machine_files",
        "solving",
        "engine parts",
        "machines",
        "numerics one_line",
        "reading notebook",
        "units steps parameters manifest",
        "errors factoring measures registry series symbols time_limit workers",
    ],
    "codegen": [
        "__init__",
        "cli",
        "site",
        "reports",
        "audit sizing derivation python",
        "document",
        "output progress",
        "ownership spool swap",
    ],
}


def sources(package):
    return sorted((ROOT / package).rglob("*.py"))


def nodes(package):
    for path in sources(package):
        yield from ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def imported(package):
    names = set()
    for node in nodes(package):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            names.add(node.module)
    return {name.split(".")[0] for name in names} - sys.stdlib_module_names


def called(package):
    calls = (node.func for node in nodes(package) if isinstance(node, ast.Call))
    return {getattr(call, "id", None) or getattr(call, "attr", None) for call in calls}


def test_the_import_rule():
    assert imported("formulas") == {"numpy"}
    assert not imported("derive") & {"codegen", "formulas", *TOOLS_ONLY}
    assert not imported("codegen") & TOOLS_ONLY


def modules_imported_by(path):
    package = path.relative_to(ROOT).parent.parts
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else ()
            module = node.module.split(".") if node.module else []
            yield from ([*base, *module, alias.name] for alias in node.names)


@pytest.mark.parametrize("package", ROWS)
def test_no_folder_imports_from_above_or_beside(package):
    row = {name: index for index, names in enumerate(ROWS[package]) for name in names.split()}
    homes = {path: path.relative_to(ROOT / package).with_suffix("").parts[0] for path in sources(package)}
    assert set(homes.values()) == set(row)
    upward = [
        f"{path.relative_to(ROOT)} imports {'.'.join(module)}"
        for path, home in homes.items()
        for module in modules_imported_by(path)
        if module[0] == package and module[1:2] != [home] and row.get(module[1], 0) <= row[home]
    ]
    assert not upward


def test_derive_prints_nothing():
    assert "print" not in called("derive")


@pytest.mark.parametrize("package", ["derive", "codegen", "formulas"])
def test_no_text_is_ever_run_as_code(package):
    assert not called(package) & {"eval", "exec", "sympify", "parse_expr", "lambdify"}
