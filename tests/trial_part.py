"""A trial kind of part: a flat bar along the keel, which must bear a docking load as a beam between the frames."""

from typing import NamedTuple

from scantling.explorer.structures.bill import PartLines, metal, weld
from scantling.explorer.structures.parts.kinds import PartKind
from scantling.explorer.variables.declarations import MaterialChoice
from scantling.explorer.variables.outputs import Output
from scantling.models.beams.beam import FIXED_ENDS, Beam, bending_moment
from scantling.models.declarations import Number


class BarResult(NamedTuple):
    outputs: dict
    lines: list

    def bill(self, layouts):
        return PartLines(self.lines)


def analyse_bar(study, path, columns, layouts):
    bar = {key: columns[name] for key, name in study.parts[path].inputs.items()}
    depth, width = bar["bar_depth"], bar["bar_width"]
    stress = bending_moment(Beam(bar["span"], 1000, bar["docking_load"], FIXED_ENDS)) / (width * depth**2 / 6)
    lines = [
        metal(study.stock, path, "bar", bar["plate_material"], 1.0, 1e-6 * depth * width, "keel bar"),
        weld(path, "keel bar to shell", 2.0, columns["weld_price"]),
    ]
    return BarResult({"docking_utilization": stress / 100}, lines)


KEEL_BAR = PartKind(
    (
        Number("bar_depth", "Bar depth", "mm", "", 10, 1000, design=True),
        Number("bar_width", "Bar width", "mm", "", 1, 100, 20.0, design=True),
        Number("docking_load", "Docking load", "kN/m", "", 0, 1e4),
        Number("span", "Span", "mm", "", 20, 1e5),
        MaterialChoice("plate_material", "Material", "", "", ()),
    ),
    (Output("docking_utilization", "Docking utilization", "", "Over 100 MPa", less_is_better=True),),
    analyse_bar,
)
