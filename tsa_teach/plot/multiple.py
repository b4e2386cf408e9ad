"""Figures of several series together."""

from tsa_teach.plot.comparisons import coplot, decomposition, season_boxes, standardised
from tsa_teach.plot.cross_correlation import ccf
from tsa_teach.plot.ordination import biplot, mds

__all__ = ["biplot", "ccf", "coplot", "decomposition", "mds", "season_boxes", "standardised"]
