"""Romano's FrBD model of viscoelastic rolling contact.

    import frbd, numpy

    tyre = frbd.preset("sedan")
    curves = frbd.steady(tyre, Fz=4000, speed=16, slip_angle=numpy.linspace(-0.2, 0.2, 81))
    print(curves["Fy"])

Units are SI. The contact frame has x forwards, y to the left and z up (ISO 8855).
"""

from ._arrays import road_height, simulate, steady
from ._components import Contact, Rig, Wheel, step_all
from ._continuous import Continuous
from ._fits import Chart, Curve, Fit, export_tir, fit_dma, fit_forces, fit_prony, fit_tir, roller
from ._native import VERSION, Error
from ._parameters import Parameters, load, preset, presets
from ._report import report

__version__: str = VERSION
__all__ = [
    "Chart",
    "Contact",
    "Continuous",
    "Curve",
    "Error",
    "Fit",
    "Parameters",
    "Rig",
    "Wheel",
    "export_tir",
    "fit_dma",
    "fit_forces",
    "fit_prony",
    "fit_tir",
    "load",
    "preset",
    "presets",
    "report",
    "road_height",
    "roller",
    "simulate",
    "steady",
    "step_all",
]
