"""Bilinear models, in which a past value multiplies a past shock."""

from tsa_teach.models.bilinear.alarms import score_alarms
from tsa_teach.models.bilinear.fit import fit_bilinear
from tsa_teach.models.bilinear.process import Bilinear
from tsa_teach.models.bilinear.result import BilinearFit
from tsa_teach.models.bilinear.third_moments import third_moments

__all__ = [
    "Bilinear",
    "BilinearFit",
    "fit_bilinear",
    "score_alarms",
    "third_moments",
]
