"""Makes the finite-element decks of tests/data/fe_wheel_decks.csv, in two steps.

    python benchmarks/make_wheel_decks.py draw deck --count 12 --seed 1 > designs.csv
    python benchmarks/make_wheel_decks.py solve designs.csv results.csv

The file holds those, and 11 each from seeds 2 and 3. The shapes come in turn.
Stresses are in MPa for 1 kN. Solving needs CalculiX, and takes about a minute a deck.
"""

import itertools

import numpy as np
import pandas as pd

from fe_runs import Design, labelled, main, panel_of
from panel_samples import SAMPLES
from scantling.explorer.verification.calculix import solve_under_wheel
from scantling.models.fe.under_wheel import wheel_input

SHAPES = ("tee", "hat", "double-skin", "angle", "hat", "double-skin", "tee", "hat", "double-skin", "flat", "bulb")


def draw(kind: str, count: int, seed: int) -> pd.DataFrame:
    """Prints from a car's to a lorry's twin tyres."""
    rng, decks = np.random.default_rng(seed), []
    for shape in itertools.islice(itertools.cycle(SHAPES), count):
        on_offer = SAMPLES[shape if shape in SAMPLES else "extruded"](rng, 40)
        decks.append(on_offer.query("stiffener_shape == @shape and span < 10 * spacing").head(1))
    prints = {
        name: rng.uniform(100, most, count).round(-1) for name, most in (("print_length", 300), ("print_width", 500))
    }
    designs = pd.concat(decks).fillna({"foot_width": 0}).assign(pressure=0, **prints)
    return labelled(designs, f"{kind}-{seed}", lambda _: True).drop(columns="set_aside")


def stresses(design: Design) -> Design:
    plate, stiffener = solve_under_wheel(wheel_input(panel_of(design), design["print_length"], design["print_width"]))
    return {"fe_plate_stress": plate, "fe_stiffener_stress": stiffener}


if __name__ == "__main__":
    main(__doc__, ["deck"], draw, stresses)
