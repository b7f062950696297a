"""Rules of the layout that import-linter cannot state."""

import ast
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
ROOMS = {"cli", "report", "oracle", "paper", "checkers", "language", "engines", "formats"}


def trees(folder):
    paths = sorted((ROOT / folder).rglob("*.py"))
    assert paths
    return {path: ast.parse(path.read_text("utf-8")) for path in paths}


def imported(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module


def test_the_reference_imports_only_the_standard_library_and_icontract():
    names = {name.split(".")[0] for tree in trees("reference").values() for name in imported(tree)}
    assert names - sys.stdlib_module_names == {"icontract", "stringpred"}


def test_every_module_of_the_reference_lists_its_public_names():
    for path, tree in trees("reference").items():
        assert any(ast.unparse(node).startswith("__all__") for node in tree.body), path


def test_the_top_of_spec_is_the_rooms_and_the_tests_mirror_them():
    def entries(folder):
        return {path.relative_to(ROOT / folder).parts[0] for path in trees(folder)}

    assert entries("spec/stringpred_spec") == ROOMS | {"__init__.py", "__main__.py", "_moved.py"}
    assert {name for name in entries("tests/spec") if not name.endswith(".py")} == ROOMS


def test_nothing_in_the_package_imports_from_an_old_path():
    names = {name for tree in trees("spec").values() for name in imported(tree)}
    for name in names:
        path = ROOT / "spec" / name.replace(".", "/")
        real = path.with_suffix(".py").exists() or (path / "__init__.py").exists()
        assert real or not name.startswith("stringpred_spec"), name
