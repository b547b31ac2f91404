"""Design lives against fatigue tests of aluminium welds.

The tests are selected from Deng, Luo, Gong, Liu, Zhang and Wang (2025), A Dataset of Fatigue Properties for Welded
Joints, doi:10.6084/m9.figshare.29254265.v2, under CC BY 4.0. Their `detail` is model-labelled.
"""

import math
from typing import Any

import pandas as pd

from ...models.fatigue.details import WORST_DETAIL
from ...models.fatigue.sn_curves import ALUMINIUM_CURVE
from ...models.limit_states.fatigue import CRACK_METHOD
from ..evaluation.designs import evaluate_quietly
from ..study_file.reader import load_study
from .fe_girders import DATA

_SHAPE, _SLOPE = 10.0, 3.0  # the narrowest Weibull distribution that a study takes, and the curves' slope
_SPECIMEN = {
    "panel": {"span": 500, "spacing": 200, "plate_thickness": 6, "plate_material": "5083-H116"}
    | {"stiffener_shape": "flat", "stiffener_height": 50, "web_thickness": 4, "stiffener_material": "5083-H116"},
    "loads": {"still_water": 0, "wave_scale": 1, "wave_shape": _SHAPE, "wave_cycles": 1e6},
}
_SMEARED_STIFFENER = 50 * 4 / 200  # mm


def failed_welds() -> pd.DataFrame:
    """Without run-outs, and without the tests whose stress looks doubled or halved."""
    # Only the crack model needs a thickness, so a usual one stands in where a paper gives none.
    tests = pd.read_csv(DATA / "fatigue_welds.csv").fillna({"thickness": _SPECIMEN["panel"]["plate_thickness"]})
    return tests.loc[~tests["runout"].astype(bool) & tests["doubt"].isna()]


def fatigue_predictions() -> pd.DataFrame:
    """The design range for each test's life, and the test's range, in MPa. Above 1, the weld failed too soon."""
    study, found = load_study(_SPECIMEN), []
    for detail, tests in failed_welds().groupby("detail", sort=False):
        # This distribution does the same damage as the test's constant amplitude.
        amplitude = 0.5 * tests["stress_range"] / math.gamma(1 + _SLOPE / _SHAPE) ** (1 / _SLOPE)
        loads = {"wave_scale": amplitude * (tests["thickness"] + _SMEARED_STIFFENER), "wave_cycles": tests["cycles"]}
        designs = pd.DataFrame({"plate_thickness": tests["thickness"], **loads})
        methods: dict[str, dict[str, Any]] = {
            WORST_DETAIL: {},
            str(detail): {"fatigue_detail": detail},
            ALUMINIUM_CURVE: {"sn_curve": ALUMINIUM_CURVE},
        } | ({CRACK_METHOD: {"fatigue_method": CRACK_METHOD}} if detail == "butt" else {})
        known = pd.DataFrame({"series": f"fatigue-{detail}", "id": tests["series"].astype(str)})
        known["measured"] = tests["stress_range"]
        for method, settings in methods.items():
            damage = evaluate_quietly(study, designs, **settings)["fatigue_utilization"].to_numpy()
            predicted = tests["stress_range"] / damage ** (1 / _SLOPE)
            found.append(known.assign(method=method, predicted=predicted, in_range=True))
    return pd.concat(found, ignore_index=True)
