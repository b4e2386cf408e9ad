"""GARCH models of changing variance."""

from tsa_teach.models.garch.fit import fit_garch
from tsa_teach.models.garch.process import GARCH
from tsa_teach.models.garch.result import GARCHFit

__all__ = [
    "GARCH",
    "GARCHFit",
    "fit_garch",
]
