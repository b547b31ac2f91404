"""Makes the finite-element girders of fe_more_girders.csv and fe_chine_hulls.csv in explorer/verification/_data.

    python benchmarks/make_girders.py draw box --count 16 --seed 1 > designs.csv
    python benchmarks/make_girders.py solve designs.csv results.csv

Solving needs CalculiX, takes one core, and goes on where it was stopped. It also takes the rows of fe_girders.csv
and fe_hulls.csv.
"""

import numpy as np
import pandas as pd

from fe_runs import Design, labelled, main
from scantling.explorer.verification.calculix import has_passed_its_peak, solve_section
from scantling.explorer.verification.fe_girders import SENSES, built_girder, direction_of
from scantling.models.fe.section_input import section_input

METALS = [("5083-FE", "6082-T6"), ("6082-T6", "6082-T6"), ("5083-FE", "5083-FE"), ("AH36", "AH36")]


def box(rng: np.random.Generator) -> Design:
    """Its span is an odd number of spacings, or nearly, since the mesh has an odd number of half-waves."""
    (plate, stiffener), is_tee = METALS[rng.integers(len(METALS))], rng.random() < 0.7
    is_steel = plate == "AH36"
    spacing = round(rng.uniform(*((500, 800) if is_steel else (220, 380))), -1)
    span = round(spacing * rng.choice([3, 3, 5]) * rng.uniform(0.9, 1.08), -1)
    girder = {"span": span, "spacing": spacing, "bays_across": rng.choice([5, 7]), "bays_up": rng.choice([3, 4])}
    girder |= {"plate_material": plate, "stiffener_material": stiffener}
    for wall in ("deck", "side", "bottom"):
        height = round(span * rng.uniform(0.045, 0.1))
        web = round(height / rng.uniform(*((14, 26) if is_tee else (8, 12))), 1)
        sizes = {"plate": round(spacing / rng.uniform(32, 80), 1), "height": height, "web": web}
        sizes |= {"flange_width": is_tee * round(0.5 * height), "flange": is_tee * round(1.5 * web, 1)}
        girder |= {f"{wall}_{key}": size for key, size in sizes.items()}
    weld = "none" if is_steel else rng.choice(["none", "ends", "ends", "mid-span"])
    return girder | {"transverse_weld": weld, "pressure": round(rng.uniform(10, 40)) * (rng.random() < 0.4)}


def welded_at_mid_span(rng: np.random.Generator) -> Design:
    while (girder := box(rng))["transverse_weld"] != "mid-span":
        pass
    return girder


def chine_hull(rng: np.random.Generator) -> Design:
    """A box with a V bottom, in hogging. The pressure bends the bottom's plate to 30 to 70% of a usual proof stress."""
    while (hull := box(rng))["transverse_weld"] == "mid-span" or hull["span"] > 4 * hull["spacing"]:
        pass
    bending_stress = rng.uniform(0.3, 0.7) * (355 if hull["plate_material"] == "AH36" else 215)
    pressure = round(2e3 * bending_stress * (hull["bottom_plate"] / hull["spacing"]) ** 2)
    del hull["pressure"]
    shape = {"bays_across": 11, "deadrise": round(rng.uniform(15, 25))}
    return hull | shape | {"bottom_pressure": pressure, "side_pressure": pressure // 3, "direction": "hogging"}


KINDS = {"box": box, "mid-span": welded_at_mid_span, "chine-hull": chine_hull}


def draw(kind: str, count: int, seed: int) -> pd.DataFrame:
    rng = np.random.default_rng(seed)
    girders = pd.DataFrame([KINDS[kind](rng) for _ in range(count)])
    return labelled(girders, f"{kind}-{seed}", True).drop(columns="set_aside")


def collapse(girder: Design) -> Design:
    curvature, moment = solve_section(section_input(built_girder(girder), SENSES[direction_of(girder)])).T
    found = {"fe_moment": round(1e-6 * moment.max(), 1), "fe_curvature": 1e3 * curvature[moment.argmax()]}
    return found | {"peak_passed": has_passed_its_peak(moment)}


if __name__ == "__main__":
    main(__doc__, list(KINDS), draw, collapse)
