"""Makes the finite-element panels of explorer/verification/_data/fe_pressed_panels.csv, in two steps.

    python benchmarks/make_pressed_panels.py draw fitted --count 108 --seed 1 > designs.csv
    python benchmarks/make_pressed_panels.py solve designs.csv results.csv

The file holds those, and 72, 40, 40, 200 and 60 from seeds 2 to 6, for the fit; 48 `set-aside` from seed 7; and 15
`planks` from seed 8. Solving needs CalculiX, takes one core and about 20 s a panel, and goes on where it was stopped.
"""

import numpy as np
import pandas as pd

from fe_runs import Design, labelled, main, panel_of
from panel_samples import SAMPLES, panels_of, pick
from scantling.explorer.verification.calculix import solve_under_pressure
from scantling.explorer.verification.pressure_fe import predicted_failure
from scantling.models.compiler import over_rows
from scantling.models.fe.under_pressure import failure_of, pressure_input
from scantling.models.panels.properties import panel_properties
from scantling.models.strength.multi_mode import multi_mode

_OPEN = {"yard": 9, "slammed": 4, "wide": 4, "rough": 1, "steel": 1}
KINDS = {"fitted": _OPEN, "set-aside": _OPEN, "planks": {"hat": 2, "double-skin": 2, "extruded": 1}}
"""The shares of the samples in each. No fit may see any but the first."""


def draw(kind: str, count: int, seed: int) -> pd.DataFrame:
    """Panels in range. Two in three bear, besides the pressure, up to 0.6 of their collapse load."""
    rng = np.random.default_rng(seed)
    designs = pd.concat([SAMPLES[name](rng, 1) for name in pick(rng, KINDS[kind], 2 * count)]).assign(pressure=0.0)
    strength, properties = (over_rows(formula, panels_of(designs)) for formula in (multi_mode, panel_properties))
    shares = rng.uniform(0.05, 0.6, len(designs)) * (rng.random(len(designs)) < 2 / 3)
    designs = designs.assign(load=(shares * strength.stress * properties.built_thickness).round())
    designs = designs.loc[strength.in_range == 1].head(count).drop(columns="pressure")
    return labelled(designs, f"pressed-{seed}", kind != "fitted")


def failure(design: Design) -> Design:
    panel = panel_of(design)
    expected, _ = predicted_failure(panel, design["load"])
    found = failure_of(solve_under_pressure(pressure_input(panel, design["load"], expected)))
    return {"fe_pressure": round(found.pressure, 1), "fe_state": found.state}


if __name__ == "__main__":
    main(__doc__, list(KINDS), draw, failure)
