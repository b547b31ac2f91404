"""Makes the finite-element panels of fe_craft_panels.csv and fe_planks.csv in explorer/verification/_data.

    python benchmarks/make_panels.py draw yard --count 100 --seed 1 > designs.csv
    python benchmarks/make_panels.py solve designs.csv results.csv

Solving needs CalculiX, takes one core, and goes on where it was stopped. Given the shipped set as its designs,
it works that set out again. A design's id has its kind and its seed. The kinds `lightest`, `fronts`, `disputed`,
`at-limit` and `neighbours` hunt for designs that `multi-mode` overrates, and so depend on the methods as they stand.
Two were not drawn: `varied` has one input of neighbours-83-25 changed, and `of-hulls` is from the reference hulls.
Seeds from 120 are for blind sets, drawn once the constants are fixed. Those are set aside, and no fit may see them.
"""

import functools
import importlib.resources
import itertools
import tempfile

import numpy as np
import pandas as pd

from fe_runs import Design, labelled, main, panel_of
from panel_samples import EXTRUSIONS, PLATES, SAMPLES, SHAPES, STEELS, WELDS, panels_of, pick
from scantling.explorer import load_study, pareto_front, sweep
from scantling.explorer.verification.calculix import has_passed_its_peak, solve
from scantling.explorer.verification.published_tests import finite_element_panels
from scantling.models.compiler import over_rows
from scantling.models.fe.input_file import solver_input
from scantling.models.panels.properties import panel_properties
from scantling.models.panels.shapes import CLOSED_SHAPES
from scantling.models.strength.fibre import fibre
from scantling.models.strength.multi_mode import multi_mode
from scantling.models.strength.result import severity

THINNEST_PLATE = 3.0  # mm, that a yard will weld
EXAMPLES = ("deck-panel", "bottom-panel")  # those of one welded panel, in the library's alloys
SIZES = ["spacing", "plate_thickness", "stiffener_height", "web_thickness", "flange_width", "flange_thickness"]
FIRST_BLIND_SEED = 120
LEVEL = 0.02  # of the first slope; a curve that ends flatter than this has no more to give


def disputed(rng: np.random.Generator, count: int) -> pd.DataFrame:
    """Of fifty times as many panels in range, those where `multi-mode` most exceeds `fibre`."""
    designs = pd.concat([SAMPLES[kind](rng, 25 * count) for kind in ("yard", "wide")], ignore_index=True)
    designs = designs[designs["plate_thickness"] >= THINNEST_PLATE]
    quick, slow = (over_rows(method, panels_of(designs)) for method in (multi_mode, fibre))
    return designs.iloc[np.argsort(-quick.in_range * quick.stress / slow.stress)[:count]]


def _one_job(rng: np.random.Generator) -> pd.DataFrame:
    """The designs on offer for a span, alloys, a shape, a weld and a pressure."""
    is_steel = rng.random() < 0.15
    plate = pick(rng, STEELS if is_steel else PLATES, 1)[0]
    job = {
        "span": round(rng.uniform(*((2000, 4000) if is_steel else (600, 1600))), -1),
        "plate_material": plate,
        "stiffener_material": plate if is_steel else pick(rng, EXTRUSIONS, 1)[0],
        "transverse_weld": "none" if is_steel else pick(rng, WELDS, 1)[0],
        "pressure": round(rng.uniform(10, 130)) * (rng.random() < 0.6),
        "haz_width": 25,
        "plate_deflection": 0.005,
        "stiffener_bow": 0.001,
        "stiffener_sway": 0.001,
    }
    sizes = SAMPLES["steel" if is_steel else "wide"](rng, 100_000)
    on_offer = (sizes["stiffener_shape"] == pick(rng, SHAPES, 1)[0]) & (sizes["plate_thickness"] >= THINNEST_PLATE)
    return sizes.loc[on_offer].assign(**job)


def _lightest_strong_enough(rng: np.random.Generator, designs: pd.DataFrame) -> pd.DataFrame:
    """For a random load, and with the default residual stress."""
    panels = panels_of(designs.assign(residual_stress=0.1))
    strength, properties = over_rows(multi_mode, panels), over_rows(panel_properties, panels)
    loads = strength.in_range * strength.stress * properties.built_thickness
    enough = loads >= np.quantile(loads[loads > 0], rng.uniform(0.02, 0.9))
    return designs.iloc[[np.where(enough, properties.built_thickness, np.inf).argmin()]]


def lightest(rng: np.random.Generator, count: int) -> pd.DataFrame:
    """What an optimiser would pick: the lightest panel in range that `multi-mode` finds strong enough."""
    return pd.concat([_lightest_strong_enough(rng, _one_job(rng)) for _ in range(count)])


def at_limit(rng: np.random.Generator, count: int) -> pd.DataFrame:
    """As `lightest`, of the designs that are within a tenth of some limit of slenderness or of pressure."""
    found = []
    while len(found) < count:
        designs = _one_job(rng)
        panels = panels_of(designs)
        near = (np.max(over_rows(severity, panels), axis=0) > 0.9) & (over_rows(multi_mode, panels).in_range == 1)
        if near.sum() >= 100:
            found.append(_lightest_strong_enough(rng, designs[near]))
    return pd.concat(found)


def fronts(rng: np.random.Generator, count: int) -> pd.DataFrame:
    """Designs from the examples' fronts, with each weld position and a stiffener of each flanged shape."""
    found, columns = [], SAMPLES["yard"](rng, 1).columns
    for example, weld, shape in itertools.product(EXAMPLES, WELDS, ("tee", "angle")):
        file = importlib.resources.files("scantling.examples") / f"{example}.toml"
        study = load_study(str(file), {"transverse_weld": weld, "stiffener_shape": shape})
        with tempfile.TemporaryDirectory() as store:
            sweep(study, store)
            front = pareto_front(store)
        fixed = {name: study.inputs[name].values[0] for name in columns if name not in front}
        found.append(front.assign(**fixed)[columns])
    weights = np.concatenate([np.full(len(front), 1 / len(front)) for front in found])
    return pd.concat(found, ignore_index=True).sample(count, weights=weights, random_state=rng)


def neighbours(rng: np.random.Generator, count: int) -> pd.DataFrame:
    """A climb from the solved panels that are most overrated: each size moves by about 15%."""
    solved = finite_element_panels()[1].query("series == 'fe-craft' or series == 'fe-slender'")
    found = over_rows(multi_mode, panels_of(solved))
    worst = solved.iloc[np.argsort(-found.in_range * found.stress / solved["measured"].to_numpy())[:count]]
    designs = worst.sample(5 * count, replace=True, random_state=rng)[SAMPLES["yard"](rng, 1).columns]
    designs[SIZES] = (designs[SIZES] * rng.lognormal(0, 0.15, designs[SIZES].shape)).round(1)
    panels = panels_of(designs)
    sound = over_rows(multi_mode, panels).in_range * over_rows(panel_properties, panels).buildable == 1
    return designs[sound & (designs["plate_thickness"] >= THINNEST_PLATE)].head(count)


def lightest_planks(shape: str, rng: np.random.Generator, count: int) -> pd.DataFrame:
    """As `lightest`. Each job keeps the conditions of a random plank, and takes the best sizes of many others."""
    on_offer, found = SAMPLES[shape](rng, 60_000).filter([*SIZES, "foot_width", "plank_width"]), []
    for job in SAMPLES[shape](rng, count).to_dict("records"):
        designs = pd.DataFrame(job | dict(on_offer.items()))
        # The solver's time grows with the count of half-waves.
        web = np.hypot(designs["stiffener_height"], 0.5 * designs["spacing"] * (shape != "hat"))
        designs = designs.loc[
            (job["span"] < 15 * (designs["spacing"] - designs["foot_width"])) & (job["span"] < 17 * web)
        ]
        found.append(_lightest_strong_enough(rng, designs))
    return pd.concat(found)


KINDS = SAMPLES | {"lightest": lightest, "at-limit": at_limit, "fronts": fronts, "disputed": disputed}
KINDS |= {"neighbours": neighbours}
KINDS |= {f"lightest-{shape}": functools.partial(lightest_planks, shape) for shape in CLOSED_SHAPES}


def draw(kind: str, count: int, seed: int) -> pd.DataFrame:
    return labelled(KINDS[kind](np.random.default_rng(seed), count), f"{kind}-{seed}", seed >= FIRST_BLIND_SEED)


def collapse(design: Design) -> Design:
    strain, stress = solve(solver_input(panel_of(design)), stop_at=0.997).T
    loaded = stress > 1.0
    if loaded.sum() < 3:  # the pressure alone was too much
        return {"fe_strength": np.nan, "fe_strain": np.nan, "peak_passed": False}
    slopes = np.diff(stress[loaded]) / np.diff(strain[loaded])
    return {
        "fe_strength": round(stress.max(), 1),
        "fe_strain": round(strain[stress.argmax()], 6),
        "peak_passed": has_passed_its_peak(stress) or slopes[-1] < LEVEL * slopes[0],
    }


if __name__ == "__main__":
    main(__doc__, list(KINDS), draw, collapse)
