"""`multi-mode`, Scantling's closed-form panel strength. Start at `multi_mode_with`, which lists the steps.

The panel is shortened in four steps, to over twice its proof strain. At each, the walls' effective shares give the
loads in the plate and in the top of the stiffener. Those two curves give the load at which the bowed panel fails as
a column. That load is then combined with the load at which hinges form at the frames, and reduced for a weld.

Symbols, all of the corroded section, in N, mm and MPa:

    a, h              span, and the stiffener's height
    Ap, Aw, Af, As    areas of plate, web, flange and stiffener; A is the whole area
    σ0                the greater of the plate's and the stiffener's compressive proof stresses
    ℓ                 a step's strain over the proof strain, one of `LEVELS`
    e = E·ε           a strain, written as the stress that it would cause in an elastic metal: `elastic_stress`
    ρ                 a wall's effective share, by `effective_share`
    k_name            the field `name` of the fitted constants, in `constants`

The examples follow one panel, `example_panel()`, through the method: A = 2296 mm², σ0 = 260 MPa, E = 70 GPa.
"""

from typing import NamedTuple

from ..charts import held
from ..compiler import formula
from ..panels.geometry import NO_WELD, Panel, corroded_section, flange_area, plate_area, web_area, whole_area
from .column import column_load
from .constants import CALIBRATED_RANGE, StrengthFit, fit_for
from .effective_width import local_buckling
from .frame_hinges import Hinges, frame_hinges, interaction
from .load_limits import mid_span_hinge_load, shear_reduction_factor, weld_reduction_factor, weld_squash_load
from .result import COLUMN, FLANGE, PLATE, PRESSURE, TRIPPING, WEB, WELD, YIELD, Strength, strength_from
from .shortening import YIELDED, Step, section_load, shorten

# Of the column's load. A panel held straight may stay level at that load, where no one strain belongs to all of it.
_NEAR_THE_PEAK = 0.999


class CollapseShape(NamedTuple):
    """The result of `collapse_shape`."""

    strain_ratio: float  # the strain at the peak, over the elastic strain at that stress
    column_share: float  # the column's failure load over the section's load once it has yielded throughout
    local_share: float  # the share of the area that local buckling leaves effective


@formula
def _column_share(steps: tuple[Step, ...], column: float) -> float:
    """The column's failure load over the load that the section has once it has yielded throughout."""
    return min(column / section_load(steps[-1]), 1.0)


@formula
def _governing_mode(steps: tuple[Step, ...], column: float, hinges: Hinges, at_frames: float, weld: float) -> float:
    """The code of the failure mode: the effect with the least reduction factor, or yield if all exceed 0.9.

    The factors are the four effective shares at the first step whose load exceeds the column's (just past yield at
    the latest), `_column_share`, and `at_frames`, the factor for hinges and shear. That last is named for the
    pressure or the weld, whichever takes more from the hinges, or for the column if neither takes anything.
    A load above the weld's own, which `weld` shows, overrides them all.
    """
    step = steps[YIELDED]
    for earlier in range(YIELDED - 1, 0, -1):
        step = steps[earlier] if column < section_load(steps[earlier]) else step
    as_column = _column_share(steps, column)
    least = min(step.plate, step.web, step.flange, step.tripping, as_column, at_frames, 0.9)
    mode = YIELD
    mode = FLANGE if step.flange == least else mode
    mode = WEB if step.web == least else mode
    mode = PLATE if step.plate == least else mode
    mode = TRIPPING if step.tripping == least else mode
    mode = COLUMN if as_column == least else mode
    hinge = WELD if hinges.lost_to_weld > 0.0 else COLUMN
    hinge = PRESSURE if hinges.lost_to_pressure > hinges.lost_to_weld else hinge
    mode = hinge if at_frames == least else mode
    return WELD if weld < weld_reduction_factor(1.0, 1.0) else mode


@formula
def multi_mode_with(panel: Panel, fit: StrengthFit) -> Strength:
    """A panel's ultimate strength in compression by `multi-mode`, with the given constants.

    1. `local_buckling`: the elastic buckling stress and imperfection of plate, web, flange and tripping.
    2. `shorten`: the loads in the plate and in the top of the stiffener, at each strain.
    3. `column_load`: the load Ncol at which the bowed panel fails as a column.
    4. `frame_hinges`: the load Nh of a mechanism with hinges at the frames, and its eccentricity η.
       `interaction` gives the load N that combines the two.
    5. `weld_reduction_factor` and `shear_reduction_factor`: Rw and Rs.

        (Nh − N)·(1 − N/Ncol) = η·N
        σu = N·Rw·Rs / A0

    Args:
        panel: sizes [mm], materials [MPa] and pressure [kPa]. A0 is its whole area as built [mm²]
        fit: the constants [-]

    Range: `CALIBRATED_RANGE`; the result says whether the panel is in it.
    Source: Scantling's own. `MULTI_MODE_FIT` is set about 4% low, and is
        fitted to finite-element panels (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> panel = example_panel(residual_stress=0.0)
    >>> round(multi_mode_with(panel, fit_for(panel)).stress / 137.3, 2)  # over CalculiX
    0.94
    """
    local = local_buckling(panel, fit.walls)
    steps = shorten(panel, local, fit)
    column, hinges = column_load(panel, steps, fit.column), frame_hinges(panel, local, steps, fit)
    load = interaction(hinges, column)
    at_frames = weld_squash_load(panel, local, steps[-1], fit.welds)
    weld = weld_reduction_factor(load, min(at_frames, mid_span_hinge_load(panel, local, steps[-1], fit.welds)))
    shear = shear_reduction_factor(panel, fit.hinges)
    mode = _governing_mode(steps, column, hinges, shear * load / column, weld)
    return strength_from(panel, load * weld * shear / whole_area(corroded_section(panel)), mode, CALIBRATED_RANGE)


@formula
def multi_mode(panel: Panel) -> Strength:
    """The default strength method: `multi_mode_with`, which lists the steps, with the constants in use."""
    return multi_mode_with(panel, fit_for(panel))


@formula
def collapse_shape(panel: Panel) -> CollapseShape:
    """What a load-shortening curve needs besides its peak stress, from the steps of `shorten`.

        strain_ratio = eu/(N/A);   N = 0.999·Ncol
        local_share  = (ρp·Ap + ρT·(ρw·Aw + ρf·Af))/A,   just past yield

    eu is the strain at which the section's load reaches N, between steps, and Ncol is the column's failure load.
    A weld at mid-span lowers Ncol, but is too short to add to that strain. `_column_share` gives the third result.

    Args:
        panel: sizes [mm] and materials [MPa]

    Range: `CALIBRATED_RANGE`. Hinges, the end weld and shear play no part.
    Source: Scantling's own. The 0.999 was set by hand (docs/strength.md, "Fitted constants").

    >>> from scantling.models.panels.geometry import example_panel
    >>> round(collapse_shape(example_panel(span=9000.0, plate_thickness=20.0)).strain_ratio, 1)  # buckles while elastic
    1.0
    """
    fit = fit_for(panel)
    local = local_buckling(panel, fit.walls)
    steps, unwelded = shorten(panel, local, fit), shorten(panel._replace(transverse_weld=NO_WELD), local, fit)
    column = column_load(panel, steps, fit.column)
    load, at_peak = _NEAR_THE_PEAK * column, 0.0
    for number in range(1, len(steps)):
        before, after = unwelded[number - 1], unwelded[number]
        share = (load - section_load(before)) / max(section_load(after) - section_load(before), 1e-9)
        at_peak += (after.elastic_stress - before.elastic_stress) * held(share, 0.0, 1.0)
    section, yielded = corroded_section(panel), steps[YIELDED]
    stiffener = yielded.tripping * (yielded.web * web_area(section) + yielded.flange * flange_area(section))
    local = (yielded.plate * plate_area(section) + stiffener) / whole_area(section)
    return CollapseShape(at_peak * whole_area(section) / load, _column_share(steps, column), local)
