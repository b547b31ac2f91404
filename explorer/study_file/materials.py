"""Completes the materials that a study defines for itself."""

import math
from collections.abc import Mapping
from typing import Any

from ...models.materials.library import FAMILIES, LIBRARY, Material, family_named_by, is_steel
from ...models.materials.rule_sets import library_in
from ...models.materials.stress_strain import usual_exponents
from ..errors import Problem

_NEEDED = ("elastic_modulus", "proof_stress", "density", "haz_proof_stress")


def complete_materials(
    tables: Mapping[str, Mapping[str, Any]], rule_set: str, problems: list[Problem]
) -> dict[str, Material]:
    """The library with the study's own materials. One that takes a library name starts from it and replaces it."""
    materials = {name: entry.material for name, entry in library_in(rule_set).items()}
    waiting = dict(tables)
    while ready := [name for name, given in waiting.items() if given.get("like") not in waiting.keys() - {name}]:
        for name in ready:
            given = {key: value for key, value in waiting.pop(name).items() if not key.startswith("rule_")}
            start = materials.get(given.pop("like", name))
            if "family" in given:
                given["family"] = float(FAMILIES.index(given["family"]))
            elif not (start and start.family):
                given["family"] = family_named_by(name)
            try:
                materials[name] = _complete(given, start)
            except ValueError as problem:
                problems.append((("materials", name), str(problem)))
    problems += [
        (("materials", name, "like"), "leads round in a circle; start from a library material") for name in waiting
    ]
    return materials


def priced_materials(tables: Mapping[str, Mapping[str, Any]]) -> frozenset[str]:
    """Those that the study gives a price, or that are like one which it does."""
    priced = {name for name, given in tables.items() if "price" in given}
    while alike := {name for name, given in tables.items() if given.get("like") in priced} - priced:
        priced |= alike
    return frozenset(priced)


def _complete(given: Mapping[str, float], start: Material | None) -> Material:
    values = (start._asdict() if start else {}) | dict(given)
    steel = is_steel(values.get("elastic_modulus", 0.0))
    # An aluminium weld is much weaker than its plate, so its strength is never guessed.
    needed = _NEEDED[:-1] if steel else _NEEDED
    if missing := [name for name in needed if name not in values]:
        raise ValueError(f"lacks {', '.join(missing)}; give them, or start from another material with like")

    proof = values["proof_stress"]
    if "proof_stress" in given:
        values["compressive_proof_stress"] = given.get("compressive_proof_stress", proof)
    if "haz_proof_stress" not in given:
        values["haz_proof_stress"] = proof if steel else min(values["haz_proof_stress"], proof)
    if values["haz_proof_stress"] > proof:
        raise ValueError(f"haz_proof_stress is above proof_stress ({proof:g} MPa); lower it")
    if steel and values["haz_proof_stress"] < proof:
        raise ValueError("is a steel, which a weld does not soften; leave out haz_proof_stress")

    if steel:
        values["haz_exponent"] = values.setdefault("exponent", math.inf)
    exponents = usual_exponents(proof, values["haz_proof_stress"], values.get("exponent"))
    values = dict(zip(("exponent", "haz_exponent"), exponents, strict=True)) | values
    typical = LIBRARY["mild-steel" if steel else "6082-T6"].material
    return Material(**{"elongation": typical.elongation, "price": typical.price} | values)
