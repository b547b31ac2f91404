"""Makes the finite-element decks of tests/data/fe_wheel_decks.csv, in two steps.

    python benchmarks/make_wheel_decks.py draw deck --count 12 --seed 1 > designs.csv
    python benchmarks/make_wheel_decks.py solve designs.csv results.csv

The file holds those, and 11 each from seeds 2 and 3, all of which shaped the model. The blind set, in
fe_wheel_decks_blind.csv, is 11 of `deck` from seed 4 and 11 of `light` from seed 5. The shapes come in turn.
Which deck is lightest depends on the models of the day. Stresses are in MPa for 1 kN.
Solving needs CalculiX, and takes about a minute a deck.
"""

import itertools

import numpy as np
import pandas as pd

from fe_runs import Design, labelled, main, panel_of
from panel_samples import SAMPLES
from scantling.explorer import evaluate, load_study
from scantling.explorer.verification.calculix import solve_under_wheel
from scantling.models.fe.under_wheel import wheel_input

SHAPES = ("tee", "hat", "double-skin", "angle", "hat", "double-skin", "tee", "hat", "double-skin", "flat", "bulb")


def lightest(on_offer: pd.DataFrame, tyre: Design, rng: np.random.Generator) -> pd.DataFrame:
    """Of those that bear the wheel on the first one's span. Its load is one that a half to a twentieth of them bear."""
    designs = on_offer.assign(span=on_offer["span"].iloc[0]).query("span < 10 * spacing").reset_index(drop=True)
    study = load_study({"panel": designs.iloc[0].to_dict() | tyre | {"wheel_load": 1}})
    found = evaluate(study, designs).query("status == 'ok'")
    bearing = found[found["wheel_utilization"] <= found["wheel_utilization"].quantile(rng.uniform(0.05, 0.5))]
    return designs.loc[[bearing["mass"].idxmin()]]


def draw(kind: str, count: int, seed: int) -> pd.DataFrame:
    """Prints from a car's to a lorry's twin tyres."""
    rng, offers = np.random.default_rng(seed), []
    for shape in itertools.islice(itertools.cycle(SHAPES), count):
        on_offer = SAMPLES[shape if shape in SAMPLES else "extruded"](rng, 600 if kind == "light" else 40)
        on_offer = on_offer.query("stiffener_shape == @shape and span < 10 * spacing")
        offers.append(on_offer.assign(pressure=0))
    prints = {
        name: rng.uniform(100, most, count).round(-1) for name, most in (("print_length", 300), ("print_width", 500))
    }
    tyres = pd.DataFrame(prints).to_dict("records")
    decks = [lightest(*both, rng) if kind == "light" else both[0].head(1) for both in zip(offers, tyres, strict=True)]
    designs = pd.concat(decks).fillna({"foot_width": 0}).assign(**prints)
    return labelled(designs, f"{kind}-{seed}", True).drop(columns="set_aside")


def stresses(design: Design) -> Design:
    plate, stiffener = solve_under_wheel(wheel_input(panel_of(design), design["print_length"], design["print_width"]))
    return {"fe_plate_stress": plate, "fe_stiffener_stress": stiffener}


if __name__ == "__main__":
    main(__doc__, ["deck", "light"], draw, stresses)
