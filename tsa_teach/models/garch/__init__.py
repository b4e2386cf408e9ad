"""GARCH models of changing variance."""

from tsa_teach.models.garch.fit import fit_garch
from tsa_teach.models.garch.process import GARCH

__all__ = ["GARCH", "fit_garch"]
