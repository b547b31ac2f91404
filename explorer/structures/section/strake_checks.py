"""Checks a section's geometry for overlaps, free edges and detached parts. A stored study is not refused again."""

from collections.abc import Iterator

from ....models.hull.layout.clearances import Clash, clashes
from ....models.hull.layout.strakes import describe_point, describe_strake
from ...errors import Problem
from ...study.study import Section, Study, section_of
from ...variables.paths import key_of

_MOST_PLACES = 4


def _clashes(study: Study, section: Section) -> Iterator[Clash]:
    thickest = {panel: max(study.inputs[keys["plate_thickness"]].values) for panel, keys in study.panels.items()}
    for panel, keys in study.panels.items():
        if "plate" in keys:
            stock = study.inputs[keys["plate"]]
            items = [study.stock.names["plate"][name] for name in stock.values if name in study.stock.names["plate"]]
            thickest[panel] = max([thickest[panel], *(item["plate_thickness"] for item in items)])
    return clashes(section.strakes, section.symmetric, [thickest[strake.panel] for strake in section.strakes])


def overlaps(study: Study) -> list[Problem]:
    found = _clashes(study, study.structure) if isinstance(study.structure, Section) else ()
    return [(("strakes", clash.strake), clash.message) for clash in found if clash.is_overlap]


def section_warnings(study: Study) -> Iterator[str]:
    section = section_of(study)
    for clash in _clashes(study, section):
        yield f"{describe_strake(section.strakes, clash.strake)} {clash.message}"
    edges, detached = [], []
    for plate_field in section.layout.plate_fields:
        ends = plate_field.path.at(0.0), plate_field.path.at(plate_field.path.length)
        for point, strake, is_free in zip(ends, plate_field.end_strakes, plate_field.free, strict=True):
            place = f"{describe_strake(section.strakes, strake)} at {describe_point(point)}"
            edges += [place] * (is_free and (point.real >= 0 or not section.symmetric))
        detached += [
            describe_strake(section.strakes, strake) for strake in plate_field.end_strakes if plate_field.is_detached
        ]
    if edges:
        yield f"no other strake meets {_listed(edges)}; nothing holds such an edge but a stiffener on it"
    if detached:
        yield f"nothing joins {_listed(detached)} to the rest of the section, so every design is marked extrapolated"
    if not section.layout.is_symmetric:
        yield (
            "the section is not symmetric, and its moments are those with the neutral axis held level; "
            "`scantling collapse --interaction` shows what it bears when free to bend sideways"
        )
    spaced = {study.panels[strake.panel].get("spacing") for strake in section.strakes if strake.stiffeners is None}
    for name in (name for name in study.design_axes if key_of(name) == "spacing" and name not in spaced):
        yield f"{name} has no effect, since the stiffeners of its strakes are given"


def _listed(places: list[str]) -> str:
    places = list(dict.fromkeys(places))
    return ", ".join(places[:_MOST_PLACES]) + f" and {len(places) - _MOST_PLACES} more" * (len(places) > _MOST_PLACES)
