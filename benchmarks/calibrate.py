"""Fits the constants of `multi-mode` or `fibre` to the finite-element panels, or draws the outline of those panels.

python benchmarks/calibrate.py multi-mode|fibre|closed|outline
"""

import argparse
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import least_squares

from panel_samples import panels_of
from scantling.explorer.verification.published_tests import (
    FITTED_CLOSED_SERIES,
    FITTED_SERIES,
    finite_element_panels,
    finite_element_planks,
)
from scantling.models._lowering import flatten
from scantling.models.array_types import Floats
from scantling.models.compiler import over_rows
from scantling.models.panels.geometry import Panel
from scantling.models.strength.constants import FIBRE_FIT, MULTI_MODE_FIT, with_constants
from scantling.models.strength.fibre import fibre_with
from scantling.models.strength.multi_mode import multi_mode, multi_mode_with
from scantling.models.strength.result import Strength, severity

FOLDS = 5
STEP = 0.02  # of a constant's logarithm; wide, since the fibre model's load steps make it slightly rough
FAR = 0.04  # beyond this error, a panel pulls no harder
HOLD = 0.12  # the error in one panel that a change of a constant by a factor of e must be worth
OUT_OF_RANGE = 0.4  # the weight of a closed shape that would be flagged anyway
CLOSED_START = {"plate_onset": 0.68, "web_onset": 0.75, "stiffener_reserve": 0.25}
CLOSED_START |= {"mid_span_weld": 1.0, "end_weld": 1.1, "bent_weld": 0.3, "buckled_stiffness": 0.7, "hardening": 1.0}
CLOSED_START |= {"weld": 1.17, "sag": 0.078, "at_weld": 0.2, "thick_weld": 0.5}
HAT_START = CLOSED_START | {"soft_webs": 1.0, "weak_plate": 0.3, "shed_load": 0.3, "plastic": 0.2}
HAT_START |= {"thin_crown": 0.2, "weak_crown": 1.0, "crown_at_weld": 0.04, "knee": 0.015, "bow": 0.7}
AIMS = {"fe-hats": (HAT_START, 0.95), "fe-double-skins": (CLOSED_START, 0.965)}
"""Each closed shape's constants to start from, and its bias. A hat's is lower, since more of its modes interact."""


def shaped_like(fit: Any, constants: Floats) -> Any:
    values = iter(constants)
    return type(fit)(*(type(group)(*(float(next(values)) for _ in group)) for group in fit))


def fitted(ratios: Callable[[Floats], Floats], start: Floats, rows: Any, bias: float) -> Floats:
    """Robust least squares on the logarithms, held lightly to where they start."""

    def errors(logs: Floats) -> Floats:
        error = np.log(ratios(start * np.exp(logs))[rows] / bias)
        return np.concatenate([error * np.sqrt(2 / (1 + np.hypot(1, error / FAR))), HOLD * logs])

    def slopes(logs: Floats) -> Floats:
        return np.column_stack([(errors(logs + s) - errors(logs - s)) / (2 * STEP) for s in STEP * np.eye(len(logs))])

    return start * np.exp(least_squares(errors, np.zeros(len(start)), slopes, ftol=1e-4, max_nfev=12).x)


def fitted_panels() -> Any:
    panels = finite_element_panels()[1]
    return panels[panels["series"].isin(FITTED_SERIES)]


def outline() -> None:
    """A panel that is past a limit counts as on it."""
    severities = np.array(over_rows(severity, panels_of(fitted_panels()))).clip(max=1)
    for number, row in enumerate(severities[:-1], 1):
        print(f"    {tuple((row + severities[number:]).max(axis=1).round(2).tolist())},")


def calibrate(method: Callable[[Panel, Any], Strength], in_use: Any, bias: float) -> None:
    panels = fitted_panels()
    record, start = panels_of(panels), np.array(list(flatten(in_use)))

    def ratios(constants: Floats) -> Floats:
        return over_rows(method, (record, shaped_like(in_use, constants))).stress / panels["measured"].to_numpy()

    folds = np.arange(len(panels)) % FOLDS
    held_out = [ratios(fitted(ratios, start, folds != fold, bias))[folds == fold] for fold in range(FOLDS)]
    best = fitted(ratios, start, folds >= 0, bias)
    print(shaped_like(in_use, np.array([float(f"{constant:.3g}") for constant in best])))
    for title, ratio in (("in use", ratios(start)), ("refitted", ratios(best)), ("held out", np.concatenate(held_out))):
        print(f"  {title:9} {len(ratio)} panels: bias {ratio.mean():.3f}, COV {ratio.std(ddof=1) / ratio.mean():.3f}")


def calibrate_closed(series: str) -> None:
    """An overrated panel counts again, since these are few and an optimiser looks for such."""
    panels = finite_element_planks()[1]
    panels = panels[panels["series"] == series]
    (names, bias), record = AIMS[series], panels_of(panels)
    start, weights = np.array(list(names.values())), np.where(over_rows(multi_mode, record).in_range, 1.0, OUT_OF_RANGE)

    def ratios(constants: Floats) -> Floats:
        fit = with_constants(MULTI_MODE_FIT, dict(zip(names, constants, strict=True)))
        return over_rows(multi_mode_with, (record, fit)).stress / panels["measured"].to_numpy()

    def best_for(rows: Any) -> Floats:
        def errors(logs: Floats) -> Floats:
            error = np.log(ratios(start * np.exp(logs))[rows] / bias) * weights[rows]
            return np.concatenate([error, 2 * np.maximum(error - 0.05, 0), HOLD * logs])

        return start * np.exp(least_squares(errors, np.zeros(len(start))).x)

    folds = np.arange(len(panels)) % FOLDS
    held_out, best = np.empty(len(panels)), best_for(folds >= 0)
    for fold in range(FOLDS):
        held_out[folds == fold] = ratios(best_for(folds != fold))[folds == fold]
    found = panels.assign(refitted=ratios(best), held_out=held_out).groupby(weights == 1)[["refitted", "held_out"]]
    print(series, "by whether in range:", found.agg(["count", "mean", "std", "max"]).round(3))
    print({name: float(f"{constant:.3g}") for name, constant in zip(names, best, strict=True)})


JOBS = {
    "multi-mode": lambda: calibrate(multi_mode_with, MULTI_MODE_FIT, bias=0.96),
    "fibre": lambda: calibrate(fibre_with, FIBRE_FIT, bias=0.985),  # a second opinion must not cry wolf
    "closed": lambda: [calibrate_closed(series) for series in FITTED_CLOSED_SERIES],
    "outline": outline,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=JOBS)
    JOBS[parser.parse_args().job]()
