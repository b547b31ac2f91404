"""Fits the constants of the resistance to pressure to the finite-element panels that are not set aside.

python benchmarks/calibrate_pressure.py
"""

import numpy as np
from scipy.optimize import least_squares

from panel_samples import panels_of
from scantling.explorer.verification.published_tests import pressed_panels
from scantling.models.array_types import Floats
from scantling.models.compiler import over_rows
from scantling.models.strength.under_pressure import (
    PRESSURE_FIT,
    PressedPanel,
    PressureFit,
    pressure_reserve_with,
)

HOLD = 0.03  # the error in one panel that a change of a constant by a factor of e must be worth
BIAS = 0.92  # of the fitted panels, so that next to none is overrated by more than its scatter
OVERRATED, PENALTY = 0.07, 4  # an error beyond this on the unsafe side counts so many times again
FOLDS = 5
_OF_HINGES = [0.02, 0.05, 30, 20, 5, 5, 0.3, 3, 3, 0.5, 0.2, 0.01, 0.5, 0.05, 0.1, 0.3, 1, 0.3]
START = PressureFit._make([*_OF_HINGES, 0.5, 6, 0.1, 2, 0.1, 0.05, 0.1, 2, 1])


if __name__ == "__main__":
    panels = pressed_panels().query("series == 'fe-pressed'")
    pressed = PressedPanel._make((panels_of(panels), 1.0, panels["load"].to_numpy(), 1.0, 1.0))

    def constants(logs: Floats) -> PressureFit:
        return PressureFit._make(np.array(START) * np.exp([*logs, 0.0]))

    def ratios(fit: PressureFit) -> Floats:
        return over_rows(pressure_reserve_with, (pressed, fit)).capacity / panels["measured"].to_numpy()

    def fitted(rows: Floats) -> PressureFit:
        def errors(logs: Floats) -> Floats:
            found = np.log(ratios(constants(logs))[rows])
            return np.concatenate([found, PENALTY * np.maximum(found - OVERRATED, 0), HOLD * logs])

        return constants(least_squares(errors, np.zeros(len(START) - 1)).x)

    folds = np.arange(len(panels)) % FOLDS
    left_out = np.concatenate([ratios(fitted(folds != fold))[folds == fold] for fold in range(FOLDS)])
    fit = fitted(folds >= 0)
    fit = PressureFit._make(float(f"{value:.3g}") for value in fit._replace(reserve=BIAS / ratios(fit).mean()))
    for title, found in (
        ("As shipped", ratios(PRESSURE_FIT)),
        ("Fitted", ratios(fit)),
        ("Left out in turn", fit.reserve * left_out),
    ):
        bias, cov = found.mean(), found.std() / found.mean()
        print(f"{title}: {len(found)} panels, bias {bias:.3f}, COV {cov:.1%}, highest {found.max():.2f}")
    print(fit)
