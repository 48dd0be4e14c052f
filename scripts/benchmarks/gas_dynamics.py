"""Exact flows of air, from the relations of NACA Report 1135."""

from collections.abc import Callable
from math import asin, atan, radians, sin, sqrt, tan

GAS_CONSTANT = 287.058
PRESSURE, TEMPERATURE = 101325.0, 288.15  # Vane's default reference state


def root(rising: Callable[[float], float], low: float, high: float) -> float:
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < 0 else (low, middle)
    return low


def total_over_static(mach: float) -> float:
    return float((1 + 0.2 * mach**2) ** 3.5)


def isentropic_mach(pressure_ratio: float) -> float:
    return sqrt(5 * (pressure_ratio ** (2 / 7) - 1))


def area_ratio(mach: float) -> float:
    return ((1 + 0.2 * mach**2) / 1.2) ** 3 / mach


def mass_flux(pressure: float, mach: float) -> float:
    """At a static pressure, and a total temperature of TEMPERATURE."""
    return pressure * mach * sqrt(1.4 * (1 + 0.2 * mach**2) / (GAS_CONSTANT * TEMPERATURE))


def nozzle_mass_flux(pressure_ratio: float, exit_area: float = 1) -> float:
    """Through a throat of unit area, from a reservoir at pressure_ratio times the PRESSURE outside."""
    mach = isentropic_mach(pressure_ratio)
    if mach < 1 and area_ratio(mach) > exit_area:
        return exit_area * mass_flux(PRESSURE, mach)
    return mass_flux(PRESSURE * pressure_ratio / total_over_static(1), 1)


def mach_at(flux: float, pressure: float) -> float:
    return root(lambda mach: mass_flux(pressure, mach) - flux, 0, 20)


def supersonic_mach(area: float) -> float:
    return root(lambda mach: area_ratio(mach) - area, 1, 20)


def shock_pressure_ratio(normal_mach: float) -> float:
    return (7 * normal_mach**2 - 1) / 6


def pitot_ratio(mach: float) -> float:
    """Rayleigh's formula."""
    return float((1.2 * mach**2) ** 3.5 / shock_pressure_ratio(mach) ** 2.5)


def wedge_cp(mach: float, degrees: float) -> float:
    """Behind a weak oblique shock of at most 60 degrees."""

    def turning(angle: float) -> float:
        normal = (mach * sin(angle)) ** 2
        return atan(5 * (normal - 1) / tan(angle) / (5 + 6 * mach**2 - 5 * normal))

    shock = root(lambda angle: turning(angle) - radians(degrees), asin(1 / mach), radians(60))
    return (shock_pressure_ratio(mach * sin(shock)) - 1) / (0.7 * mach**2)
