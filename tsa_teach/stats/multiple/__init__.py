"""Relations between several series."""

from tsa_teach.stats.multiple.cross_correlation import ccf
from tsa_teach.stats.multiple.matching import align
from tsa_teach.stats.multiple.prewhitening import prewhiten

__all__ = ["align", "ccf", "prewhiten"]
