"""Fits a set of constants of `multi-mode` or `fibre` to the finite-element panels, or draws those panels' outline.

    python benchmarks/calibrate.py open|hat|double-skin|fibre|outline

The other sets are departures from that of the open shapes, so fit that first.
"""

import argparse
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from panel_samples import panels_of
from scantling.explorer.verification.published_tests import (
    FITTED_SERIES,
    finite_element_panels,
    finite_element_planks,
)
from scantling.models.array_types import Floats
from scantling.models.compiler import over_rows
from scantling.models.panels.geometry import Panel
from scantling.models.strength import constants
from scantling.models.strength.constants import MULTI_MODE_FIT, StrengthFit, with_constants
from scantling.models.strength.fibre import fibre_with
from scantling.models.strength.multi_mode import multi_mode, multi_mode_with
from scantling.models.strength.result import Strength, severity

FOLDS = 5
STEP = 0.005  # of a constant's logarithm
OVERRATED = 0.035  # past this much over the aim, a panel's error counts again
SCATTERED = 0.98  # factor on the aim for open planks, and with a weld at mid-span, where the panels scatter most
FAR_UNDER = 0.08  # past this much under it, a panel pulls no harder
HOLD = 0.015  # the error in one panel that a change of a constant by a factor of e must be worth
OUT_OF_RANGE = 0.35  # the weight of a panel that would be flagged anyway
FIRST_SEED_IN_RANGE = 45  # from this seed of make_panels.py on, only designs in range were solved
YIELDED_BY_PRESSURE = 1.25  # the stiffener's utilization past which a panel is left out


class Aim(NamedTuple):
    method: Callable[[Panel, StrengthFit], Strength]
    in_use: dict[str, float]
    series: tuple[str, ...]
    bias: float
    fear: float  # the weight of an overrated panel's second count


OPEN_CONSTANTS = {
    name: value
    for group in MULTI_MODE_FIT
    for name, value in group._asdict().items()
    if name not in group._field_defaults
}
AIMS = {
    "open": Aim(multi_mode_with, OPEN_CONSTANTS, FITTED_SERIES, bias=0.997, fear=6.0),
    # A closed shape is set lower, since more of its modes interact.
    "hat": Aim(multi_mode_with, constants.HAT_CONSTANTS, ("fe-hats",), bias=0.989, fear=6.0),
    "double-skin": Aim(multi_mode_with, constants.DOUBLE_SKIN_CONSTANTS, ("fe-double-skins",), bias=0.96, fear=5.0),
    # A cross-check must not cry wolf.
    "fibre": Aim(fibre_with, constants.FIBRE_CONSTANTS, FITTED_SERIES, bias=0.985, fear=0.0),
}


def panels_in(series: tuple[str, ...]) -> pd.DataFrame:
    panels = pd.concat([finite_element_panels()[1], finite_element_planks()[1]], ignore_index=True)
    return panels[panels["series"].isin(series)]


def outline() -> None:
    """A panel that is past a limit counts as on it. Those that were picked from within the range must not widen it."""
    panels = panels_in(FITTED_SERIES)
    seeds = panels["id"].str.extract(r"-(\d+)-\d+$", expand=False).astype(float)
    severities = np.array(over_rows(severity, panels_of(panels[~(seeds >= FIRST_SEED_IN_RANGE)]))).clip(max=1)
    for number, row in enumerate(severities[:-1], 1):
        print(f"    {tuple((row + severities[number:]).max(axis=1).round(2).tolist())},")


def calibrate(aim: Aim) -> None:
    """Least squares on the logarithms, held lightly to where they start. Prints the constants and how they do."""
    panels = panels_in(aim.series)
    panels = panels[over_rows(severity, panels_of(panels)).stiffener_utilization < YIELDED_BY_PRESSURE]
    record, start = panels_of(panels), np.array(list(aim.in_use.values()))
    in_range = over_rows(multi_mode, record).in_range == 1
    weights = np.where(in_range, 1.0, OUT_OF_RANGE)
    is_scattered = (panels["transverse_weld"] == "mid-span") | (panels["series"] == "fe-extruded")
    bias = aim.bias * np.where(is_scattered, SCATTERED, 1.0)

    def ratios(values: Floats) -> Floats:
        fit = with_constants(MULTI_MODE_FIT, dict(zip(aim.in_use, values, strict=True)))
        return over_rows(aim.method, (record, fit)).stress / panels["measured"].to_numpy()

    def best_for(rows: Any) -> Floats:
        def errors(logs: Floats) -> Floats:
            error = np.log(ratios(start * np.exp(logs)) / bias)
            eased = error * np.sqrt(2 / (1 + np.hypot(1, np.minimum(error, 0) / FAR_UNDER)))
            again = aim.fear * np.maximum(error - OVERRATED, 0)
            return np.concatenate([(weights * eased)[rows], (weights * again)[rows], HOLD * logs])

        def slopes(logs: Floats) -> Floats:
            here = errors(logs)
            return np.column_stack([(errors(logs + step) - here) / STEP for step in STEP * np.eye(len(logs))])

        return start * np.exp(least_squares(errors, np.zeros(len(start)), slopes, ftol=1e-3, max_nfev=30).x)

    folds = np.arange(len(panels)) % FOLDS
    best, held_out = np.array([float(f"{value:.3g}") for value in best_for(folds >= 0)]), np.empty(len(panels))
    print(dict(zip(aim.in_use, best.tolist(), strict=True)), flush=True)
    for fold in range(FOLDS):
        held_out[folds == fold] = ratios(best_for(folds != fold))[folds == fold]
    found = pd.DataFrame({"in use": ratios(start), "refitted": ratios(best), "held out": held_out})[in_range]
    print(found.agg(["count", "mean", "std", "min", "max"]).round(3))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=[*AIMS, "outline"])
    job = parser.parse_args().job
    if job == "outline":
        outline()
    else:
        calibrate(AIMS[job])
