"""The CalculiX or Abaqus input file for a panel's collapse, in N and mm. The model has no residual stress."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..materials.library import POISSON
from ..materials.stress_strain import Metal, in_compression, softened
from ..panels.geometry import Panel, bending, corroded_section, euler_stress, section_as_built, whole_area
from ..panels.shapes import is_closed
from .bricks import HAZ, PARENT, SEAM, Mesh, Nodes
from .panel_mesh import mesh_of

_LAST_STRAIN = 4.0  # over the proof strain
_STEPS_TO_PEAK = 14
# The first shortening after a pressure, in mm. CalculiX would start a larger one with a linear iteration,
# which a panel that the pressure has dished cannot bear.
NUDGE = 0.9e-5
_PRINTED = "*NODE PRINT,NSET=RAM", "U,RF", "*NODE PRINT,NSET=END,TOTALS=YES", "RF"


class FeInput(NamedTuple):
    """An input file, with the sizes that turn its force and shortening into stress and strain."""

    text: str
    area: float  # mm², as built
    length: float  # mm


def material_lines(name: str, metal: Metal) -> Iterator[str]:
    """A material's lines, with Ramberg-Osgood's curve as a table of σ = σ0·(εp/0.002)^(1/n).

    A sharp yield is given n = 200, the least hardening that keeps the solver stable.
    """
    yield from (f"*MATERIAL,NAME={name}", "*ELASTIC", f"{metal.modulus:.6g},{POISSON}", "*PLASTIC")
    plastic = np.geomspace(1e-6, 0.3, 50) if metal.exponent < 200 else np.array([0.002, 0.3])
    stresses = metal.proof * (plastic / 0.002) ** (1 / min(metal.exponent, 200))
    yield from (f"{stress:.6g},{strain:.6e}" for stress, strain in zip(stresses, plastic - plastic[0], strict=True))


def element_lines(name: str, bricks: Nodes, chosen: NDArray[np.bool_]) -> Iterator[str]:
    """A set of the chosen bricks."""
    yield f"*ELEMENT,TYPE=C3D20R,ELSET={name}"
    for number in np.flatnonzero(chosen):
        entries = [str(index + 1) for index in (number, *bricks[number])]
        yield ",".join(entries[:16]) + ",\n" + ",".join(entries[16:])  # at most 16 entries a line


def _elements(panel: Panel, mesh: Mesh) -> Iterator[str]:
    """The elements, material and section of plate and stiffener, each split into parent metal, HAZ and seam."""
    for part, material, in_part in (
        ("PLATE", panel.plate_material, ~mesh.in_stiffener),
        ("STIFFENER", panel.stiffener_material, mesh.in_stiffener),
    ):
        parent = in_compression(material)
        soft, seam_loss = softened(material, parent), max(parent.proof - panel.seam_proof_stress, 0.0)
        seam = parent._replace(proof=parent.proof - mesh.seam_share * seam_loss)
        seam = seam._replace(exponent=soft.exponent) if mesh.seam_share > 0.5 else seam
        for name, metal, zone in ((part, parent, PARENT), (f"{part}_HAZ", soft, HAZ), (f"{part}_SEAM", seam, SEAM)):
            if (chosen := in_part & (mesh.zones == zone)).any():
                yield from element_lines(name, mesh.bricks, chosen)
                yield from material_lines(name, metal)
                yield f"*SOLID SECTION,ELSET={name},MATERIAL={name}"


def follows(direction: int, node: int, *leaders: int) -> str:
    """An *EQUATION that makes a node's displacement in one direction the sum of its leaders'."""
    terms = ",".join(f"{tied + 1},{direction},{1 if tied == node else -1}" for tied in (node, *leaders))
    return f"*EQUATION\n{1 + len(leaders)}\n{terms}"


def model_lines(panel: Panel, mesh: Mesh, loading: str) -> Iterator[str]:
    """Nodes, elements and materials, and the constraints at the sides. A free node, RAM, follows the mesh's last.

    The sides stay straight or, in a periodic mesh, alike. They are free to move: RAM's y is the widening.
    """
    ram, deflected = len(mesh.places), mesh.places + mesh.offsets
    yield from ("*HEADING", f"A stiffened panel {loading}, by Scantling. Units: N, mm, MPa", "*NODE")
    yield from (f"{node + 1},{x:.6f},{y:.6f},{z:.6f}" for node, (x, y, z) in enumerate(deflected))
    yield from ("*NODE,NSET=RAM", f"{ram + 1},0,0,0", *_elements(panel, mesh))
    for node, image in mesh.images().items():
        yield from (follows(1, node, image), follows(2, node, image, ram), follows(3, node, image))
    for side in () if mesh.is_periodic else mesh.sides:
        leader, *others = mesh.nodes_at(y=side)
        yield from (follows(2, node, leader) for node in others)


def free_nodes(mesh: Mesh, **where: float) -> list[int]:
    """`nodes_at`, without those that follow an image, and so can take no other constraint."""
    images = mesh.images()
    return [node for node in mesh.nodes_at(**where) if node not in images]


def held_at_frame(panel: Panel, mesh: Mesh, frame: float, bears_web: bool) -> list[tuple[int, int]]:
    """The nodes and directions in which a frame holds the plate up, and an open web upright.

    Under pressure it bears the webs too, whose whole shear would otherwise pass through their toes.
    """
    webs = [node for node in free_nodes(mesh, x=frame) if mesh.on_webs[node]]
    held = [(node, 3) for node in webs if bears_web and mesh.places[node, 2] > -1e-4]
    if not is_closed(panel.stiffener_shape):
        plate = mesh.nodes_at(x=frame, z=-corroded_section(panel).plate_thickness / 2)
        return [(node, 3) for node in plate] + [(node, 2) for node in webs] + held
    plate, anchor = free_nodes(mesh, x=frame, z=0), mesh.nodes_at(y=0)[0]
    return list(dict.fromkeys([*((node, 3) for node in plate), (anchor, 2), *held]))


def boundary(held: list[tuple[int, int]]) -> list[str]:
    return ["*BOUNDARY", *(f"{node + 1},{direction},{direction}" for node, direction in held)]


def pressed(panel: Panel, mesh: Mesh, pressure: float) -> list[str]:
    """The lines that bring the pressure on the plate to a value, in kPa."""
    bricks = np.flatnonzero(np.isin(mesh.bricks[:, 0], mesh.nodes_at(z=-corroded_section(panel).plate_thickness)))
    return ["*DLOAD", *(f"{number + 1},P1,{pressure / 1e3:.6g}" for number in bricks)]


def _supports(panel: Panel, mesh: Mesh, ram: int) -> Iterator[str]:
    """The constraints at the ends and the frames. Node `ram` drives the far end along x.

    The ends of a one-span model are planes of symmetry. Those of a two-span model are periodic.
    """
    half_bay = panel.spacing / 2
    # Nodes are sorted by x, y and z, so the two ends list theirs in the same order.
    near, far = (mesh.nodes_at(x=x) for x in (-panel.span / 2, (mesh.spans - 0.5) * panel.span))
    if mesh.spans == 1:
        held = [(node, 1) for node in free_nodes(mesh, x=-panel.span / 2)]
        yield from (follows(1, node, ram) for node in free_nodes(mesh, x=panel.span / 2))
    else:
        held = [(mesh.nodes_at(x=0, y=0)[0], 1)]
        for node, twin in zip(far, near, strict=True):
            yield from (follows(1, node, twin, ram), follows(3, node, twin))
            yield from [follows(2, node, twin)] if abs(mesh.places[node, 1]) < half_bay - 1e-4 else []
    for frame in panel.span * np.arange(mesh.spans):
        held += held_at_frame(panel, mesh, frame, bears_web=bool(panel.pressure))
    yield from ("*NSET,NSET=END", *(str(node + 1) for node in near))
    yield from boundary(held)


def step_lines(first: float, share: float, loading: list[str], printed: Iterable[str] = _PRINTED) -> Iterator[str]:
    """A static step with large displacements, whose increments grow from `first` to `share` of the step.

    The tolerances are loosened, because the default ones give up where walls buckle and yield at once.
    """
    yield from ("*STEP,NLGEOM,INC=600", "*CONTROLS,PARAMETERS=FIELD", "0.02,0.1")
    yield from ("*CONTROLS,PARAMETERS=TIME INCREMENTATION", "6,10,9,16,10,6,,8")
    yield from ["0.25,0.5,0.75,0.85,,,3"] if first < share else []  # the default cutbacks, but a threefold growth
    yield from ("*STATIC", f"{first:.5g},1,{min(first, share / 300):.5g},{share:.5g}", *loading)
    yield from (*printed, "*END STEP")


def solver_input(panel: Panel, fineness: float = 1.0) -> FeInput:
    """The input file for a panel: a step for any pressure, and then one that shortens it to four proof strains.

    One end is tied to a free node, RAM, whose displacement is prescribed and whose reaction is the load.
    """
    mesh, section = mesh_of(panel, fineness), corroded_section(panel)
    ram, length = len(mesh.places), mesh.spans * panel.span
    lines = [*model_lines(panel, mesh, "in compression"), *_supports(panel, mesh, ram)]
    if panel.pressure:
        lines += step_lines(0.25, 0.25, pressed(panel, mesh, panel.pressure))
    strains = [
        metal.proof / metal.modulus for metal in map(in_compression, (panel.plate_material, panel.stiffener_material))
    ]
    last, first_peak = _LAST_STRAIN * max(strains), min(*strains, euler_stress(1.0, bending(section), panel.span))
    share = first_peak / _STEPS_TO_PEAK / last
    first = NUDGE / (last * length) if panel.pressure else share
    lines += step_lines(first, share, ["*BOUNDARY", f"{ram + 1},1,1,{-last * length:.6f}"])
    return FeInput("\n".join(lines) + "\n", whole_area(section_as_built(panel)) * mesh.width / panel.spacing, length)
