"""Models of many sites at once: STARMA, and its bilinear extension."""

from tsa_teach.models.spacetime.correlogram import st_portmanteau, stacf, stacf_band, stpacf
from tsa_teach.models.spacetime.fit import fit_starma, fit_stbl
from tsa_teach.models.spacetime.process import STARMA, STBL
from tsa_teach.models.spacetime.result import SpaceTimeFit
from tsa_teach.models.spacetime.weights import Weights

__all__ = [
    "STARMA",
    "STBL",
    "SpaceTimeFit",
    "Weights",
    "fit_starma",
    "fit_stbl",
    "st_portmanteau",
    "stacf",
    "stacf_band",
    "stpacf",
]
