"""How stiff a stiffener is in torsion, and the elastic stress at which an open one twists about its toe."""

import math

from ..compiler import formula
from ..materials.library import POISSON
from .geometry import CrossSection, Panel, cell_of, flange_area, web_area
from .shapes import HAT, SYMMETRIC


@formula
def _of_rectangle(width: float, thickness: float) -> float:
    """St Venant's constant of a rectangle, in mm⁴."""
    short_side, long_side = min(width, thickness), max(width, thickness)
    return short_side**3 * (long_side - 0.63 * short_side) * (1.0 / 3.0)


@formula
def torsion_constants(section: CrossSection) -> tuple[float, float, float]:
    """A stiffener's St Venant constant J (mm⁴), warping constant Γ (mm⁶) and polar moment Ip (mm⁴), about its toe.

        J  = Σ s·t³·(1 − 0.63 t/s)/3 over web and flange, where s is the longer side and t the shorter
        Γ  = (If + e²·Af·Aw/(Af + Aw))·ef² + Aw³/(36 (1 − ν²))
        Ip = Aw·hw²/3 + Af·(ef² + e²) + If
        Aw = hw·tw;   Af = bf·tf;   If = Af·bf²/12;   ef = hw + tf/2;   e = (bf − tw)/2, or 0 for a tee

    Args:
        section: the web's hw and tw, and the flange's bf and tf [mm]

    Range: thin, open sections.
    Source: Scantling's own, by thin-walled theory, after IACS CSR, Pt 1, Ch 8, Sec 5. The rule has neither 1 − ν²
        in Γ nor If and e in Ip.

    >>> [round(constant) for constant in torsion_constants(CrossSection(300.0, 6.0, 60.0, 6.0, 0.0, 0.0, 0.0))]
    [4048, 1424176, 432000]
    """
    web, flange = web_area(section), flange_area(section)
    lever = section.web_height + 0.5 * section.flange_thickness
    flange_inertia = flange * section.flange_width**2 * (1.0 / 12.0)
    # A flange to one side bends about the centroid that it shares with the web (IACS CSR).
    offset = 0.0 if section.outstands == SYMMETRIC else 0.5 * max(section.flange_width - section.web_thickness, 0.0)
    st_venant = _of_rectangle(section.web_height, section.web_thickness)
    st_venant += _of_rectangle(section.flange_width, section.flange_thickness)
    warping = (flange_inertia + offset**2 * flange * web / (flange + web)) * lever**2
    warping += web**3 * (1.0 / (36.0 * (1.0 - POISSON**2)))
    polar = web * section.web_height**2 * (1.0 / 3.0) + flange * (lever**2 + offset**2) + flange_inertia
    return st_venant, warping, polar


@formula
def cell_torsion_constant(panel: Panel) -> float:
    """St Venant's constant of one spacing of a closed shape with its plate, as built, in mm⁴.

        hat:          J = 4 A²/∮ds/t + Σ s·t³/3;   A = ½ (c1 + c2)·d
        double skin:  J = 4 b·d²/(1/t + 1/tf) + Σ s·t³/3

    Args:
        panel: the depth d and the widths c1 and c2 between mid-planes, the spacing b and the thicknesses [mm]

    Range: thin walls; a web counts by its clear length and one thickness. A double skin's is what one more spacing
        adds to a wide plank, whose webs carry no flow.
    Source: Bredt's formula for a closed cell, with each wall's own as a thin strip.

    >>> from scantling.models.panels.geometry import example_hat
    >>> square = example_hat(foot_width=100.0, flange_width=100.0, stiffener_height=100.0, web_thickness=6.0)
    >>> round(cell_torsion_constant(square))  # 100³ × 6, and 600 × 6³/3
    6043200
    """
    cell, plate, web, flange = cell_of(panel), panel.plate_thickness, panel.web_thickness, panel.flange_thickness
    depth = panel.stiffener_height + 0.5 * (plate - flange)
    webs = 2.0 * (panel.stiffener_height - flange + web) * cell.secant
    as_strips = (panel.spacing * plate**3 + webs * web**3 + cell.flange_bay * flange**3) / 3.0
    if panel.stiffener_shape != HAT:
        return 4.0 * panel.spacing * depth**2 / (1.0 / plate + 1.0 / flange) + as_strips
    foot = cell.inner_bay + cell.slope * plate
    return ((foot + cell.flange_bay) * depth) ** 2 / (foot / plate + webs / web + cell.flange_bay / flange) + as_strips


@formula
def _tripping_stress(
    panel: Panel, section: CrossSection, web_flexibility: float, web_share: float, warping_share: float
) -> float:
    """`tripping_stress` with J/(1 + `web_flexibility`·J·q) for J, at the q that is worst for an endless span."""
    modulus = panel.stiffener_material.elastic_modulus
    st_venant, warping, polar = torsion_constants(section)
    warping *= warping_share
    plate = 8.0 * panel.plate_material.elastic_modulus * section.plate_thickness**3 * section.web_height
    web = 4.0 * web_share * modulus * section.web_thickness**3 * section.spacing
    spring = plate * web / ((plate + web) * section.spacing * section.web_height * (12.0 * (1.0 - POISSON**2)))
    critical_wave = math.sqrt(spring / (modulus * warping))  # q = (π/l)² at the least stress, if the span allows
    wave = max(critical_wave, (math.pi / panel.span) ** 2)
    twisting = st_venant / (1.0 + web_flexibility * st_venant * critical_wave)
    return (modulus * (twisting * (0.5 / (1.0 + POISSON)) + warping * wave) + spring / wave) / polar


@formula
def tripping_stress(panel: Panel, section: CrossSection) -> float:
    """Elastic tripping stress of a stiffener that its plate restrains, in MPa.

        σT = (G·J + E·Γ·q + k/q)/Ip;   q = (π/l)² = max(√(k/(E·Γ)), (π/a)²)
        1/k = b/(8 Dp) + hw/(4 Dw);   D = E·t³/(12 (1 − ν²))

    The spring k is the plate, 4 Dp/b from each side, in series with the bending of the web. The half wave l is the
    worst that is no longer than the span.

    Args:
        panel: its span a [mm], and the moduli [MPa]
        section: b, hw and the thicknesses, and so the `torsion_constants` J, Γ and Ip [mm]

    Range: uniform compression. The plate's restraint is not reduced as the plate itself nears buckling.
    Source: the form is that of IACS CSR, Pt 1, Ch 8, Sec 5. The spring is Scantling's own, by plate-strip theory.

    >>> from scantling.models.panels.geometry import section_as_built, example_panel
    >>> from scantling.models.panels.shapes import FLAT
    >>> bar = example_panel(stiffener_shape=FLAT, stiffener_height=60.0, web_thickness=6.0)
    >>> round(tripping_stress(bar, section_as_built(bar)))  # (GJ + 2√(kEΓ))/Ip = (109.0e6 + 102.6e6)/432,000
    490
    """
    return _tripping_stress(panel, section, 0.0, 1.0, 1.0)


@formula
def distorted_tripping_stress(
    panel: Panel, section: CrossSection, web_share: float = 1.0, warping_share: float = 1.0
) -> float:
    """The tripping stress with distortion of the web, which if thin bends before it twists a stout flange.

        σT as in `tripping_stress`, with G·J/(1 + G·J·q0·hw/(4 Dw)) for G·J;   q0 = √(k/(E·Γ))

    Args:
        panel: its span [mm], and the moduli [MPa]
        section: hw and the thicknesses [mm]
        web_share: a factor on the web's Dw [-]
        warping_share: one on Γ [-]

    Range: as `tripping_stress`.
    Source: Scantling's own: the twisting stiffness G·J·q0 acts in series with the web's 4 Dw/hw. Nothing is fitted.

    >>> from scantling.models.panels.geometry import section_as_built, example_panel
    >>> from scantling.models.panels.shapes import FLAT
    >>> bar = example_panel(stiffener_shape=FLAT, stiffener_height=60.0, web_thickness=6.0)
    >>> round(distorted_tripping_stress(bar, section_as_built(bar)))  # (109.0e6/1.607 + 102.6e6)/432,000
    394
    """
    shear_over_rigidity = 0.5 / (1.0 + POISSON) * 3.0 * (1.0 - POISSON**2)
    web_flexibility = shear_over_rigidity * section.web_height / (web_share * section.web_thickness**3)
    return _tripping_stress(panel, section, web_flexibility, web_share, warping_share)
