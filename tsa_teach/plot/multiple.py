"""Figures of several series together."""

from tsa_teach.plot.cross_correlation import ccf

__all__ = ["ccf"]
