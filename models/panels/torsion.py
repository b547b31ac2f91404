"""The elastic stress at which a stiffener twists about its toe."""

import math

from ..compiler import formula
from ..materials.library import POISSON
from .geometry import TEE, CrossSection, Panel, flange_area, web_area


@formula
def torsion_constants(shape: float, walls: CrossSection) -> tuple[float, float, float]:
    """St Venant's constant, the warping constant and the polar moment of a stiffener, about its toe."""
    web, flange = web_area(walls), flange_area(walls)
    lever = walls.web_height + 0.5 * walls.flange_thickness
    sideways = flange * walls.flange_width**2 * (1.0 / 12.0)
    # A flange to one side bends about the centroid that it shares with the web (IACS CSR).
    offset = 0.0 if shape == TEE else 0.5 * max(walls.flange_width - walls.web_thickness, 0.0)
    short_side, long_side = (
        min(walls.flange_width, walls.flange_thickness),
        max(walls.flange_width, walls.flange_thickness),
    )
    st_venant = (web * walls.web_thickness**2 + short_side**3 * (long_side - 0.63 * short_side)) * (1.0 / 3.0)
    warping = (sideways + offset**2 * flange * web / (flange + web)) * lever**2 + web**3 * (
        1.0 / (36.0 * (1.0 - POISSON**2))
    )
    polar = web * walls.web_height**2 * (1.0 / 3.0) + flange * (lever**2 + offset**2) + sideways
    return st_venant, warping, polar


@formula
def _tripping_stress(panel: Panel, walls: CrossSection, web_give: float) -> float:
    modulus = panel.stiffener_material.elastic_modulus
    st_venant, warping, polar = torsion_constants(panel.stiffener_shape, walls)
    plate = 8.0 * panel.plate_material.elastic_modulus * walls.plate_thickness**3 * walls.web_height
    web = 4.0 * modulus * walls.web_thickness**3 * walls.spacing
    spring = plate * web / ((plate + web) * walls.spacing * walls.web_height * (12.0 * (1.0 - POISSON**2)))
    own_wave = math.sqrt(spring / (modulus * warping))
    wave, twisting = max(own_wave, (math.pi / panel.span) ** 2), st_venant / (1.0 + web_give * st_venant * own_wave)
    return (modulus * (twisting * (0.5 / (1.0 + POISSON)) + warping * wave) + spring / wave) / polar


@formula
def tripping_stress(panel: Panel, walls: CrossSection) -> float:
    """σ = (GJ + EΓ·q + k/q)/Ip, at the worst q = (π/l)² with l no longer than the span.

    The spring k is the plate (4D/b from each side) in series with the bending of the web (4D/h).
    """
    return _tripping_stress(panel, walls, 0.0)


@formula
def distorted_tripping_stress(panel: Panel, walls: CrossSection) -> float:
    """The same with GJ·q in series with the web's own 4D/h: a thin web bends before it twists a stout flange."""
    shear_over_rigidity = 0.5 / (1.0 + POISSON) * 3.0 * (1.0 - POISSON**2)
    return _tripping_stress(panel, walls, shear_over_rigidity * walls.web_height / walls.web_thickness**3)
