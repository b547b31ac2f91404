"""Every method against the tests and finite-element results that come with Scantling."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from ...models.buckling.plate_collapse import Plate, faulkner_ratio, slenderness
from ...models.buckling.plates import plate_buckling_stress
from ...models.buckling.post_buckling import mean_stress_at_limit
from ...models.hull.curves.methods import COLLAPSE_METHODS
from ...models.panels.shapes import CLOSED_SHAPES
from ...models.strength.methods import STRENGTH_METHODS
from ...models.strength.single_plate import PLATE_METHODS
from ..evaluation.designs import batch_of, evaluate_quietly
from ..structures.panel.evaluator import PanelEvaluator
from ..structures.safety_indices import Safety
from ..study.study import Study
from ..study_file.reader import load_study
from ..variables.outputs import OK
from .fatigue_tests import fatigue_predictions
from .fe_girders import DATA, GIRDER_SERIES, girder_predictions, girders_by_units
from .paik_paper import MPA_PER_KGF_MM2, paik_predictions

SERIES = {
    "aluminium-panels": "Tests by ARE and Aalberg, and tests and finite elements by Zha and Moan: Collette, Table 14",
    "aluminium-panels-restrained": "Aalberg's I and J, which carried more than a pinned column can, so were restrained",
    "fe-set-aside": "Finite elements, blind: shipyard panels and designs from fronts, drawn once the method was fixed",
    "fe-yard": "Finite elements: ordinary panels of fast craft. They are outside the fit, but shaped the method",
    "fe-pushed": "Finite elements: an optimiser's light panels. They are outside the fit, but shaped the method",
    "fe-fronts": "Finite elements: designs along the deck and bottom panels' fronts, outside the fit",
    "fe-craft": "Finite elements: fast-craft panels of every kind, at random and from hunts for overrated designs",
    "fe-reference": "Finite elements: 32 aluminium panels, and 8 of them again under pressure",
    "fe-slender": "Finite elements: wide thin flanges, tall thin stiffeners and slender flat bars",
    "fe-pressure": "Finite elements under pressures of 37 to 394 kPa",
    "fe-conditions": "Finite elements: transverse welds, residual stress, no HAZ, other imperfections",
    "fe-5083": "Finite elements: plate and stiffener both of 5083-H116",
    "fe-steel": "Finite elements: mild and high-tensile steel, half with residual stress",
    "fe-unseen": "Finite elements: random aluminium panels, outside the fit",
    "fe-deck-front": "Finite elements: light deck panels without a transverse weld, outside the fit",
    "fe-bowed": "Finite elements: stocky panels with a stiffener bow of 0.3 or 0.5%, outside the fit",
    "fe-no-peak": "Finite elements whose solver stopped before the load fell: lower bounds, and in no fit",
    "fe-pressed-set-aside": "Finite elements under pressure, two thirds also in compression; outside the fit",
    "fe-pressed": "Finite elements to failure under pressure, to which the resistance was fitted",
    "fe-pressed-planks": "Finite elements to failure under pressure: closed shapes and extrusions, in no fit",
    "fe-hats-set-aside": "Finite elements: hats outside the fit, which shaped the method",
    "fe-hats": "Finite elements: extruded and welded hats, at random and as an optimiser picks them",
    "fe-double-skins-set-aside": "Finite elements: double skins outside the fit, which shaped the method",
    "fe-double-skins": "Finite elements: extruded double skins, at random and as an optimiser picks them",
    "fe-extruded-set-aside": "Finite elements, blind: open stiffeners as extruded planks",
    "fe-extruded": "Finite elements: open stiffeners as extruded planks, in the fit of the open shapes",
    "fe-girders": "Finite elements: box girders in sagging, in no fit, by each collapse method and by `isum`",
    "fe-more-girders": "Finite elements: random box girders in sagging, many welded across or under pressure",
    "fe-hulls": "Finite elements: hard-chine hulls in hogging with the bottom under pressure, and a ferry in sagging",
    "plates-5083": "Mofflin's plate tests: Collette, Table 10",
    "plates-6082": "Mofflin's plate tests: Collette, Table 11",
    "plates-steel": "Ueda's square steel plates: Paik, Table 1",
    "plates-long": "Steel plates of aspect 1 to 5, by finite elements with a tenth added: Paik, Table 2",
    "box-columns": "Usami's welded box columns: Paik, Table 3. `paik-printed` is the paper's own result",
    "paik-tanker": "The printed safety of Paik's tanker, from its printed moments: Table 5, less two misprints",
    "fatigue-butt": "Fatigue tests of arc butts with their caps on: the design range at the tested life",
    "fatigue-transverse-attachment": "Fatigue tests of fillet welds on a part that carries no load",
    "fatigue-butt-flush": "Fatigue tests of butts that were ground flush",
    "fatigue-butt-friction-stir": "Fatigue tests of friction-stir butts",
    "fatigue-cruciform": "Fatigue tests of cruciform joints, which the default does not cover",
}

FITTED_SERIES = (
    "fe-reference",
    "fe-slender",
    "fe-pressure",
    "fe-conditions",
    "fe-5083",
    "fe-steel",
    "fe-craft",
    "fe-extruded",
)

_LIBRARY_NAME = {5083: "5083-H116", 6082: "6082-T6"}


def finite_element_study() -> Study:
    """The study that gives the finite-element panels their materials, and the conditions that their rows leave out."""
    materials = {
        "AH36-FE": {"like": "mild-steel", "proof_stress": 355},
        "5083-H116-ABS": {"like": "5083-H116", "haz_proof_stress": 165},
        "5083-H111-ABS": {"like": "5083-H111", "proof_stress": 165, "haz_proof_stress": 145},
    }
    return load_study(DATA / "fe_study.toml", {f"materials.{name}": table for name, table in materials.items()})


def finite_element_panels() -> tuple[Study, pd.DataFrame]:
    """The study that gives their conditions, and the panels with `series` and `measured`."""
    vessel = pd.read_csv(DATA / "fe_craft_panels.csv").dropna(subset="fe_strength")
    kinds = np.select([~vessel["peak_passed"], vessel["set_aside"]], ["fe-no-peak", "fe-set-aside"], "fe-craft")
    panels = [
        pd.read_csv(DATA / "fe_panels.csv").assign(series="fe-reference"),
        pd.read_csv(DATA / "fe_more_panels.csv"),
        vessel.assign(series=kinds),
        pd.read_csv(DATA / "fe_yard_panels.csv").assign(series="fe-yard"),
        pd.read_csv(DATA / "fe_pushed_panels.csv").assign(series="fe-pushed"),
        pd.read_csv(DATA / "fe_front_panels.csv").assign(series="fe-fronts"),
    ]
    return finite_element_study(), pd.concat(panels, ignore_index=True).rename(columns={"fe_strength": "measured"})


def finite_element_planks() -> tuple[Study, pd.DataFrame]:
    """As `finite_element_panels`, for closed shapes and extrusions. Those that reached no peak are left out."""
    planks = pd.read_csv(DATA / "fe_planks.csv").query("peak_passed").rename(columns={"fe_strength": "measured"})
    planks = planks.reset_index(drop=True)
    series = ("fe-" + planks["stiffener_shape"] + "s").where(
        planks["stiffener_shape"].isin(CLOSED_SHAPES), "fe-extruded"
    )
    return finite_element_study(), planks.assign(series=series + np.where(planks["set_aside"], "-set-aside", ""))


def tested_panels() -> tuple[Study, pd.DataFrame]:
    """The tested panels, and a study with their measured proof stresses and the default conditions."""
    panels = pd.read_csv(DATA / "panels_aluminium.csv").rename(columns={"collapse_stress": "measured"})
    changes: dict[str, Any] = {"transverse_weld": "ends", "residual_stress": 0.1}
    for part in ("plate", "stiffener"):
        panels[f"{part}_material"] = panels["id"] + f" {part}"
        for row in panels.to_dict("records"):
            material = {
                "like": _LIBRARY_NAME[row["alloy"]],
                "elastic_modulus": row["elastic_modulus"],
                "proof_stress": row[f"{part}_proof"],
            }
            changes[f'materials."{row[f"{part}_material"]}"'] = material
    restrained = panels["id"].isin(["Aalberg-I", "Aalberg-J"])
    panels["series"] = np.where(restrained, "aluminium-panels-restrained", "aluminium-panels")
    return load_study(DATA / "fe_study.toml", changes), panels


def _panel_predictions(study: Study, panels: pd.DataFrame, method: str) -> pd.DataFrame:
    study, columns = batch_of(study, panels.filter(list(study.inputs)), strength_method=method)
    found = PanelEvaluator(study, Safety(study)).assessed(columns)
    known = panels[["series", "id", "measured"]]
    return known.assign(method=method, predicted=found.ultimate_strength, in_range=found.status == OK)  # pyright: ignore


def pressed_panels() -> pd.DataFrame:
    """The finite-element panels that reached failure under pressure, with `series` and `measured` in kPa."""
    panels = pd.read_csv(DATA / "fe_pressed_panels.csv").query("fe_state != 'not reached'")
    kinds = [panels["plank_width"].notna(), panels["set_aside"]]
    series = np.select(kinds, ["fe-pressed-planks", "fe-pressed-set-aside"], "fe-pressed")
    return panels.assign(series=series).rename(columns={"fe_pressure": "measured"})


def pressure_predictions() -> pd.DataFrame:
    """Each panel's `load` is given as still water, with no waves beside it."""
    panels, study = pressed_panels(), load_study(DATA / "fe_study.toml", {"pressure": 1, "companion_load": 0})
    outputs = evaluate_quietly(study, panels.filter(list(study.inputs)).assign(still_water=panels["load"]))
    found = {"predicted": outputs["pressure_capacity"].to_numpy(), "in_range": outputs["status"].to_numpy() == "ok"}
    return panels.filter(["series", "id", "measured"]).assign(method="pressure_capacity", **found)


def _plate_predictions() -> pd.DataFrame:
    rows = []
    for test in pd.read_csv(DATA / "plates_mofflin.csv").to_dict("records"):
        proof, treated = test["proof_stress"], test["alloy"] == 6082
        haz_proof = min(proof, 138 if treated else 144)
        plate = Plate(test["width"], test["thickness"], test["haz_width"], 70e3, proof, haz_proof, treated)
        known = f"plates-{test['alloy']}", test["id"], test["test_over_proof"] * proof
        rows += [(*known, name, method(plate)) for name, method in PLATE_METHODS.items()]
    for test in pd.read_csv(DATA / "plates_ueda_steel.csv").to_dict("records"):
        proof, ratio = test["yield_kgf_mm2"] * MPA_PER_KGF_MM2, test["width_over_thickness"]
        known = "plates-steel", test["id"], test["test_kgf_mm2"] * MPA_PER_KGF_MM2
        rows.append((*known, "faulkner", proof * faulkner_ratio(slenderness(ratio, 1.0, proof, 206e3))))
        rows.append((*known, "ueda", mean_stress_at_limit(plate_buckling_stress(4.0, 206e3, 1.0, ratio), proof)))
    return pd.DataFrame(rows, columns=["series", "id", "measured", "method", "predicted"]).assign(in_range=True)


def panel_predictions(methods: Sequence[str]) -> pd.DataFrame:
    """A row for each specimen and method, in MPa."""
    sets = tested_panels(), finite_element_panels()
    tables = [_panel_predictions(study, panels, method) for study, panels in sets for method in methods]
    return pd.concat(tables, ignore_index=True)


def plank_predictions(methods: Sequence[str]) -> pd.DataFrame:
    """The same of closed shapes and extrusions, by methods that take them."""
    return pd.concat([_panel_predictions(*finite_element_planks(), method) for method in methods], ignore_index=True)


def predictions() -> pd.DataFrame:
    girders = [girder_predictions(series, list(COLLAPSE_METHODS)) for series in GIRDER_SERIES]
    tables = panel_predictions(list(STRENGTH_METHODS)), *girders, _plate_predictions()
    of_planks = plank_predictions([name for name, method in STRENGTH_METHODS.items() if method.takes_any_panel])
    by_units = girders_by_units("fe-girders"), paik_predictions()
    return pd.concat([*tables, of_planks, pressure_predictions(), *by_units, fatigue_predictions()], ignore_index=True)


def summarise(specimens: pd.DataFrame) -> pd.DataFrame:
    """Statistics of predicted over measured, with the specimens outside a method's range counted in."""
    rows = []
    for series in SERIES:
        for method, group in specimens.loc[specimens["series"] == series].groupby("method", sort=False):
            ratio = (group["predicted"] / group["measured"]).to_numpy()
            rows.append(
                {
                    "series": series,
                    "method": method,
                    "count": len(group),
                    "extrapolated": int((~group["in_range"]).sum()),
                    "bias": ratio.mean(),
                    "cov": ratio.std(ddof=1) / ratio.mean(),
                    "lowest": ratio.min(),
                    "highest": ratio.max(),
                    "highest_id": group["id"].iloc[ratio.argmax()],
                    "above_one": (ratio > 1).mean(),
                }
            )
    return pd.DataFrame(rows)
