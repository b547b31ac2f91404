"""The two commands of each script that makes finite-element panels: draw the designs, and solve them."""

import argparse
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from scantling.explorer.evaluation.designs import one_design
from scantling.explorer.verification.published_tests import finite_element_study
from scantling.models.panels.geometry import Panel

Design = dict[str, Any]


def panel_of(design: Design) -> Panel:
    study = finite_element_study()
    inputs = {name: value for name, value in design.items() if name in study.inputs and pd.notna(value)}
    return one_design(study, inputs).lone_panel


def labelled(designs: pd.DataFrame, name: str, set_aside: bool) -> pd.DataFrame:
    """The designs with their ids, and whether they are set aside from the fits."""
    numbers = range(1, len(designs) + 1)
    labels = {"id": [f"{name}-{number}" for number in numbers], "set_aside": set_aside}
    return pd.concat([pd.DataFrame(labels), designs.reset_index(drop=True)], axis=1)


def solve_all(designs: Path, results: Path, outcome: Callable[[Design], Design]) -> None:
    done = set(pd.read_csv(results)["id"]) if results.exists() else set()
    for design in pd.read_csv(designs).to_dict("records"):
        if design["id"] not in done:
            row = pd.DataFrame([design | outcome(design)])
            row.to_csv(results, mode="a", header=not results.exists(), index=False, float_format="%.6g")


def main(
    about: str | None,
    kinds: Sequence[str],
    draw: Callable[[str, int, int], pd.DataFrame],
    outcome: Callable[[Design], Design],
) -> None:
    """`draw` takes a kind, a count and a seed."""
    parser = argparse.ArgumentParser(description=about, formatter_class=argparse.RawDescriptionHelpFormatter)
    steps = parser.add_subparsers(dest="step", required=True)
    drawing, solving = steps.add_parser("draw"), steps.add_parser("solve")
    drawing.add_argument("kind", choices=kinds)
    drawing.add_argument("--count", type=int, required=True)
    drawing.add_argument("--seed", type=int, required=True)
    solving.add_argument("designs", type=Path)
    solving.add_argument("results", type=Path)
    given = parser.parse_args()
    if given.step == "draw":
        draw(given.kind, given.count, given.seed).to_csv(sys.stdout, index=False, float_format="%.6g")
    else:
        solve_all(given.designs, given.results, outcome)
