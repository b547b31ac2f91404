"""Fits the wall constants of `multi-mode` and `fibre` to the finite-element panels, and cross-validates the fit.

python benchmarks/calibrate.py
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import least_squares

from scantling.explorer._declarations import encode
from scantling.explorer._panel_evaluator import panel_record
from scantling.explorer._validation import finite_element_panels
from scantling.models._compile import formula, over_rows
from scantling.models._fibre import FIBRE_FIT, fibre_with
from scantling.models._local_buckling import Calibration
from scantling.models._multi_mode import MULTI_MODE_FIT, multi_mode_with
from scantling.models._panel import Panel
from scantling.models._strength import Strength

FITTED_SERIES = ["fe-reference", "fe-slender", "fe-pressure", "fe-conditions", "fe-5083", "fe-steel"]
FOLDS = 5


class Trial(NamedTuple):
    panel: Panel
    fit: Calibration


@formula
def multi_mode_trial(trial: Trial) -> Strength:
    return multi_mode_with(trial.panel, trial.fit)


@formula
def fibre_trial(trial: Trial) -> Strength:
    return fibre_with(trial.panel, trial.fit)


def calibrate(method: Callable[[Trial], Strength], start: Calibration, target_bias: float) -> None:
    study, panels = finite_element_panels()
    panels = panels[panels["series"].isin(FITTED_SERIES)]
    columns = {
        name: encode(setting.declared, panels[name].fillna(setting.values[0]) if name in panels else setting.values)
        for name, setting in study.inputs.items()
    }
    record = panel_record(study, columns)

    def ratios(log_constants: Any) -> Any:
        return (
            over_rows(method, Trial(record, Calibration(*np.exp(log_constants)))).stress / panels["measured"].to_numpy()
        )

    def fit(rows: Any) -> Any:
        def errors(x: Any) -> Any:
            return np.log(ratios(x) / target_bias)[rows]

        def slopes(x: Any) -> Any:  # over wide steps, since the fibre model's load steps make it slightly rough
            return np.column_stack([(errors(x + step) - errors(x - step)) / 0.06 for step in 0.03 * np.eye(len(x))])

        return least_squares(errors, np.log(start), slopes, ftol=1e-4, max_nfev=15).x

    folds = np.arange(len(panels)) % FOLDS
    held_out = np.concatenate([ratios(fit(folds != fold))[folds == fold] for fold in range(FOLDS)])
    best = fit(folds >= 0)
    print(method.__name__, dict(zip(Calibration._fields, np.exp(best).round(3).tolist(), strict=True)))
    for title, own in (("in use", ratios(np.log(start))), ("refitted", ratios(best)), ("held out", held_out)):
        print(f"  {title:9} {len(own)} panels: bias {own.mean():.3f}, COV {own.std(ddof=1) / own.mean():.3f}")


if __name__ == "__main__":
    calibrate(multi_mode_trial, MULTI_MODE_FIT, target_bias=0.99)
    calibrate(fibre_trial, FIBRE_FIT, target_bias=0.975)  # further to the safe side, as it scatters more
