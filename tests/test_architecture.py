import ast
import doctest
import importlib
import inspect
import re
import subprocess
import sys
import tomllib

import pytest

from support import ROOT

LAYERS = ["models", "explorer", "optimizers", "dashboards", "cli"]
FOLDERS = {  # each may import only those before it
    "models": "materials beams buckling codes loads panels wheels class_rules strength "
    "hull isum fatigue probability limit_states fe",
    "explorer": "variables files study structures display study_file "
    "evaluation fronts store jobs analysis verification",
    "dashboards": "data plots sheets pages app",
}
MODULES = sorted(path for layer in LAYERS for path in (ROOT / layer).rglob("*.py"))


def imports(path):
    """Each as a dotted name, with the project's own packages under `scantling`."""
    package = ["scantling", *path.relative_to(ROOT).parent.parts]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) - node.level + 1] if node.level else []
            yield from (".".join([*base, *filter(None, [node.module]), alias.name]) for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_go_only_downwards(layer):
    names = {name for path in (ROOT / layer).rglob("*.py") for name in imports(path)}
    used = {name.split(".")[1] for name in names if name.startswith("scantling.")}
    assert layer in used
    assert used <= set(LAYERS[: LAYERS.index(layer) + 1])


@pytest.mark.parametrize("layer", FOLDERS)
def test_imports_between_a_packages_folders_go_one_way(layer):
    order = FOLDERS[layer].split()
    assert sorted(order) == sorted(path.parent.name for path in (ROOT / layer).glob("*/__init__.py"))
    rank = {folder: place for place, folder in enumerate(order)}
    upwards = [
        f"{path.relative_to(ROOT)}: {name}"
        for path in (ROOT / layer).rglob("[!_]*.py")
        for name in imports(path)
        if name.startswith(f"scantling.{layer}.")
        and rank.get(name.split(".")[2], -1) > rank.get(path.relative_to(ROOT).parts[1], -1)
    ]
    assert upwards == []


def test_no_private_name_crosses_a_folder():
    crossing = [
        f"{path.relative_to(ROOT)}: {name}"
        for path in MODULES
        for name in imports(path)
        if name.startswith("scantling.")
        and "._" in name
        and name.partition("._")[0] != ".".join(["scantling", *path.relative_to(ROOT).parent.parts])
    ]
    assert crossing == []


def test_only_a_rules_own_modules_import_it_or_test_its_name():
    """The registry lists them, and a material set is named after its rule book."""
    own = ("abs_", "iso_", "iacs", "registry", "rule_sets")
    by_name = re.compile(r"""["'](abs-hsc|iso-12215-5)["']|== "iacs"|class_rules\.(abs_|iso_|iacs)""")
    assert [path for path in MODULES if not path.stem.startswith(own) and by_name.search(path.read_text("utf-8"))] == []


def test_models_need_only_numpy_numba_and_scipy():
    libraries = {name.split(".")[0] for path in (ROOT / "models").rglob("*.py") for name in imports(path)}
    assert libraries - sys.stdlib_module_names == {"scantling", "numpy", "numba", "scipy", "lazy_loader"}


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = [
        path.parent.relative_to(ROOT) for top in [*LAYERS, "examples"] for path in (ROOT / top).rglob("__init__.py")
    ]
    assert set(listed) == {".".join(["scantling", *folder.parts]) for folder in found}


@pytest.mark.parametrize("layer", LAYERS)
def test_only_what_is_listed_is_public(layer):
    package = importlib.import_module(f"scantling.{layer}")
    assert all(getattr(package, name).__doc__ for name in package.__all__)
    offered = {name for name, value in vars(package).items() if name[0] != "_" and not inspect.ismodule(value)}
    assert offered <= set(package.__all__)
    assert not {path.stem for path in (ROOT / layer).iterdir()} & set(package.__all__), "a module would hide the name"


def test_help_loads_no_heavy_library():
    code = "import sys, scantling.cli; print(*{'numba', 'numpy', 'pandas', 'panel', 'distributed'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "\n"


@pytest.mark.parametrize(
    "path", [path for path in MODULES if ">>>" in path.read_text("utf-8")], ids=lambda path: path.stem
)
def test_worked_examples_in_docstrings(path):
    module = importlib.import_module(".".join(["scantling", *path.relative_to(ROOT).with_suffix("").parts]))
    outcome = doctest.testmod(module, optionflags=doctest.ELLIPSIS)
    assert outcome.attempted
    assert not outcome.failed
