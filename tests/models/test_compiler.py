import os
import shutil
import subprocess
import sys
import threading
import time
from typing import NamedTuple

import numpy as np
import pytest

from scantling.models.compiler import formula, jit_inline, over_rows
from support import ROOT


class Inner(NamedTuple):
    b: float
    c: float


class Outer(NamedTuple):
    a: float
    inner: Inner


class Result(NamedTuple):
    value: float
    copy: float


@formula
def combine(record: Outer) -> Result:
    return Result(record.a + 10 * record.inner.b / record.inner.c, record.inner.c)


@jit_inline
def spin(record: Inner) -> Result:
    x = record.c
    for _ in range(int(record.b)):
        x = np.sin(x)
    return Result(x, x)


@pytest.mark.parametrize("count", [0, 1, 127, 128, 129, 1000])
def test_columns_and_constants_mix_at_any_length(count):
    a, c = np.arange(count) + 0.5, np.arange(count) + 1.0
    result = over_rows(combine, Outer(a, Inner(3.0, c)))
    np.testing.assert_array_equal(result.value, a + 30 / c)
    np.testing.assert_array_equal(result.copy, c)


@formula
def weighted(weight: float, inner: Inner) -> float:
    return weight * inner.b + inner.c


@pytest.mark.parametrize("varying", [None, frozenset({"weight"}), frozenset({"b"})], ids=["any", "weight", "b"])
def test_a_formula_may_take_several_arguments_and_return_a_number(varying):
    """A field that is not named as varying may still change."""
    weights, b = np.arange(300.0), np.repeat([2.0, 3.0], 150)
    np.testing.assert_array_equal(over_rows(weighted, (weights, Inner(b, 1.0)), varying), weights * b + 1)


def test_columns_of_different_lengths_are_refused():
    with pytest.raises(ValueError, match="differ in length"):
        over_rows(combine, Outer(np.ones(3), Inner(np.ones(4), 1.0)))


def test_formulas_of_one_name_that_enclose_other_numbers_are_cached_apart():
    def scaled_by(factor):
        @formula
        def scaled(record: Inner) -> Result:
            return Result(factor * record.b, record.c)

        return scaled

    assert [over_rows(scaled_by(factor), Inner(1.0, 1.0)).value.item() for factor in (2.0, 3.0)] == [2, 3]


def test_python_runs_while_a_formula_does():
    over_rows(spin, Inner(1.0, 1.0))
    worker = threading.Thread(target=over_rows, args=(spin, Inner(3e7, 1.0)))
    worker.start()
    turns = 0
    while worker.is_alive():
        turns += 1
        time.sleep(0.001)
    assert turns > 10  # one or two, if the GIL were held


@pytest.mark.slow
def test_the_cache_is_used_until_it_is_damaged_or_a_formula_in_another_file_changes(tmp_path):
    shutil.copytree(ROOT / "models", tmp_path / "copied", ignore=shutil.ignore_patterns("__pycache__"))
    script = (
        "from copied.compiler import over_rows, _always, _row_loop; from copied.materials.library import LIBRARY;"
        "from copied.panels.geometry import Panel; from copied.panels.properties import panel_properties as f;"
        "m = LIBRARY['6082-T6'].material; p = Panel(*[5.0] * len(Panel._fields));"
        "p = p._replace(plate_material=m, stiffener_material=m, spacing=100.0, corrosion=0.0, stiffener_shape=0.0);"
        "print(over_rows(f, p).built_thickness[0], len(_row_loop(f, None, _always)[0].stats.cache_hits))"
    )

    def thickness_and_hits():
        environment = os.environ | {"PYTHONPATH": str(tmp_path), "NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        return subprocess.check_output([sys.executable, "-c", script], env=environment, text=True).split()

    thickness, hits = thickness_and_hits()
    assert (hits, thickness_and_hits()) == ("0", [thickness, "1"])
    for pattern, length in (("*.nbi", 0), ("*.nbc", 0), ("*.nbc", 100)):  # as a crash or a full disk leaves them
        for file in (tmp_path / "cache").rglob(pattern):
            file.write_bytes(file.read_bytes()[:length])
        assert thickness_and_hits() == [thickness, "0"]
    assert thickness_and_hits() == [thickness, "1"]
    source = tmp_path / "copied" / "panels" / "geometry.py"
    source.write_bytes(
        source.read_bytes().replace(
            b"return section.spacing * section.plate", b"return 2 * section.spacing * section.plate"
        )
    )
    assert float(thickness_and_hits()[0]) == pytest.approx(float(thickness) + 5)  # a second plate


@pytest.mark.slow
def test_processes_that_compile_a_kernel_at_once_leave_it_in_the_cache(tmp_path):
    script = (
        "import numpy; from scantling.models.distinct import distinct, _group; print(flush=True); input();"
        "print(*distinct([numpy.array([5.0, 7.0, 5.0])])[1], len(_group.stats.cache_hits))"
    )
    options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "env": os.environ | {"NUMBA_CACHE_DIR": tmp_path}}

    def groups_and_hits(count):
        processes = [subprocess.Popen([sys.executable, "-c", script], bufsize=0, **options) for _ in range(count)]
        for process in processes:
            process.stdout.readline()
        for process in processes:
            process.stdin.write(b"\n")
        return [list(map(int, process.communicate()[0].split())) for process in processes]

    assert [found[:3] for found in groups_and_hits(3)] == [[0, 1, 0]] * 3
    assert groups_and_hits(1) == [[0, 1, 0, 1]]
