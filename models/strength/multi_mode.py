"""`multi-mode`, Scantling's closed-form panel strength. Start at `multi_mode_with`, which lists the steps.

The panel is shortened in five steps, to twice its proof strain. At each, the walls' effective shares give the
load that the section carries, and their tangent stiffness gives the load that the bowed column can bear. The
first rises and the second falls; the column fails where they cross. That load is then combined with the load at
which hinges form at the frames, and reduced for a weld at the frames and for shear in the web.

Symbols, all of the corroded section, in N, mm and MPa:

    a, h          span, and the stiffener's height
    Ap, Aw, Af    areas of plate, web and flange; A is their sum
    σ0            the greater of the plate's and the stiffener's compressive proof stresses
    ℓ             a step's strain over the proof strain, one of `LEVELS`
    e = E·ε       a strain, written as the stress that it would cause in an elastic metal: `elastic_stress`
    ρ             a wall's effective share, by `effective_share`
    C             the constraint on a transverse weld's HAZ, by `weld_constraint`
    k_name        the field `name` of the fitted constants, in `constants`

The examples follow one panel, `example_panel()`, through the method: A = 2296 mm², σ0 = 260 MPa, E = 70 GPa.
"""

from typing import NamedTuple

from ..charts import held
from ..compiler import formula
from ..panels.geometry import Panel, corroded_section, flange_area, plate_area, web_area, whole_area
from .column import LEVELS, YIELDED, Shortening, effective_bow, greater_proof, hardening_factor, shorten
from .constants import CALIBRATED_RANGE, MultiModeFit, fit_for
from .effective_width import local_buckling
from .frame_hinges import Hinges, frame_hinges, interaction
from .result import COLUMN, FLANGE, PLATE, PRESSURE, TRIPPING, WEB, WELD, YIELD, Strength, strength_from
from .transverse_welds import end_weld_reduction_factor, thick_weld_factor
from .web_shear import shear_reduction_factor

# The shortening at the peak over that of a panel held straight, set by hand on the fitted panels.
_BOWED_SHORTENING = 1.02


class CollapseShape(NamedTuple):
    """The result of `collapse_shape`."""

    strain_ratio: float  # the strain at the peak, over the elastic strain at that stress
    column_share: float  # the column's failure load over the section's greatest load
    local_share: float  # the share of the area that local buckling leaves effective


@formula
def hinges_after(panel: Panel, shortening: Shortening, fit: MultiModeFit) -> Hinges:
    """`frame_hinges` for the shortened panel: with the plate's greatest load, and the stiffener's area at a frame.

        Ae = ½·(1 + ρw)·Aw + ½·(1 + ρf)·Af

    A frame stops tripping and holds each wall on one side, so half the loss by buckling counts. The shares are
    those at ℓ = 1.1. For a flat bar, ρw is ρT².

    Args:
        panel: Aw, Af [mm²]
        shortening: from `shorten` [N]
        fit: the constants of hinges and bow [-]

    Range: `CALIBRATED_RANGE`.
    Source: Scantling's own. The half was set by hand (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> panel, fit = example_panel(), fit_for(example_panel())
    >>> hinges = hinges_after(panel, shorten(panel, local_buckling(panel, fit.walls), fit.column), fit)
    >>> round(hinges.load / 1e3), round(hinges.eccentricity, 4)  # plate 218 + stiffener 129 − weld 41 kN
    (306, 0.0084)
    """
    section, yielded = corroded_section(panel), shortening.steps[YIELDED]
    web = yielded.web if section.flange_thickness > 0.0 else yielded.tripping**2  # a flat bar buckles by tripping
    area = 0.5 * ((1.0 + web) * web_area(section) + (1.0 + yielded.flange) * flange_area(section))
    hardening = hardening_factor(panel, fit.column)
    plate_load = hardening * shortening.steps[-1].plate_load
    at_frames = fit.hinges._replace(weld=fit.hinges.weld * thick_weld_factor(panel, fit.column))
    return frame_hinges(panel, plate_load, hardening * area, effective_bow(panel, fit.column), at_frames)


@formula
def _governing_mode(shortening: Shortening, hinges: Hinges, at_frames: float, weld: float) -> float:
    """The code of the failure mode: the effect with the least reduction factor, or yield if all exceed 0.9.

    The factors are the four effective shares at the first step after the column fails (ℓ = 1.1 at the latest), the
    column's load over the section's greatest, and `at_frames`, the factor for hinges and shear. That last is named
    for the pressure or the weld, whichever takes more from the hinges, or for the column if neither takes anything.
    A load above the end weld's squash load, which `weld` shows, overrides them all.
    """
    step = shortening.steps[YIELDED]
    for number in range(YIELDED - 1, -1, -1):
        earlier = shortening.steps[number]
        step = earlier if earlier.column < earlier.section else step
    column = shortening.load / shortening.steps[-1].section
    least = min(step.plate, step.web, step.flange, step.tripping, column, at_frames, 0.9)
    mode = YIELD
    mode = FLANGE if step.flange == least else mode
    mode = WEB if step.web == least else mode
    mode = PLATE if step.plate == least else mode
    mode = TRIPPING if step.tripping == least else mode
    mode = COLUMN if column == least else mode
    hinge = WELD if hinges.lost_to_weld > 0.0 else COLUMN
    hinge = PRESSURE if hinges.lost_to_pressure > hinges.lost_to_weld else hinge
    mode = hinge if at_frames == least else mode
    return WELD if weld < 0.5 ** (1 / 16) else mode


@formula
def multi_mode_with(panel: Panel, fit: MultiModeFit) -> Strength:
    """A panel's ultimate strength in compression by `multi-mode`, with the given constants.

    1. `local_buckling`: the elastic buckling stress and imperfection of plate, web, flange and tripping.
    2. `shorten`: the load Ncol at which the section's rising load meets the column's falling one.
    3. `hinges_after`: the load Nh of a mechanism with hinges at the frames, and its eccentricity η.
    4. `interaction`: the load N that combines the two.
    5. `end_weld_reduction_factor` and `shear_reduction_factor`: Rw and Rs.

        (Nh − N)·(1 − N/Ncol) = η·N
        σu = N·Rw·Rs / A0

    Args:
        panel: sizes [mm], materials [MPa] and pressure [kPa]. A0 is its whole area as built [mm²]
        fit: the constants [-]

    Range: `CALIBRATED_RANGE`; the result says whether the panel is in it.
    Source: Scantling's own. `MULTI_MODE_FIT` is set about 4% low, and is
        fitted to 440 finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> strength = multi_mode_with(example_panel(), fit_for(example_panel()))
    >>> round(strength.stress, 1)  # Ncol = 296, Nh = 306 and η = 0.0084 give N = 274.3 kN; Rw = Rs = 1.000
    119.5
    """
    local = local_buckling(panel, fit.walls)
    shortening = shorten(panel, local, fit.column)
    hinges = hinges_after(panel, shortening, fit)
    load = interaction(hinges, shortening.load)
    weld = end_weld_reduction_factor(panel, load, local.flange.critical, fit.column)
    shear = shear_reduction_factor(panel, local.web, fit.shear)
    mode = _governing_mode(shortening, hinges, shear * load / shortening.load, weld)
    return strength_from(panel, load * weld * shear / whole_area(corroded_section(panel)), mode, CALIBRATED_RANGE)


@formula
def multi_mode(panel: Panel) -> Strength:
    """The default strength method: `multi_mode_with`, which lists the steps, with the constants in use."""
    return multi_mode_with(panel, fit_for(panel))


@formula
def collapse_shape(panel: Panel) -> CollapseShape:
    """What a load-shortening curve needs besides its peak stress, from the steps of `shorten`.

        strain_ratio = 1.02·ℓu·σ0 / (Ncol/A)
        column_share = min(Ncol / Ns(2), 1)
        local_share  = (ρp·Ap + ρT·(ρw·Aw + ρf·Af)) / A,   at ℓ = 1.1

    ℓu is the level at which the section's load Ns reaches the column's failure load Ncol, between steps.

    Args:
        panel: sizes [mm] and materials [MPa]

    Range: `CALIBRATED_RANGE`. Hinges, the end weld and shear play no part.
    Source: Scantling's own. The 1.02 was set by hand (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> [round(part, 2) for part in collapse_shape(example_panel())]  # 1.02 × 0.876 × 260/128.9, and 296/334
    [1.8, 0.89, 0.68]
    """
    fit = fit_for(panel)
    load, steps = shorten(panel, local_buckling(panel, fit.walls), fit.column)
    level = level_before = load_before = 0.0
    for next_level, step in zip(LEVELS, steps, strict=True):
        share = (load - load_before) / max(step.section - load_before, 1e-9)
        level += (next_level - level_before) * held(share, 0.0, 1.0)
        level_before, load_before = next_level, step.section
    section, yielded = corroded_section(panel), steps[YIELDED]
    stiffener = yielded.tripping * (yielded.web * web_area(section) + yielded.flange * flange_area(section))
    local = (yielded.plate * plate_area(section) + stiffener) / whole_area(section)
    strain_ratio = _BOWED_SHORTENING * level * greater_proof(panel) * whole_area(section) / load
    return CollapseShape(strain_ratio, min(load / steps[-1].section, 1.0), local)
