"""Relations between several series."""

from tsa_teach.stats.multiple.components import pca
from tsa_teach.stats.multiple.cross_correlation import ccf
from tsa_teach.stats.multiple.decomposition import decompose, deseasonalise
from tsa_teach.stats.multiple.matching import align
from tsa_teach.stats.multiple.pairs import ccf_table, correlation_distances, correlation_table
from tsa_teach.stats.multiple.prewhitening import prewhiten
from tsa_teach.stats.multiple.redundancy import rda
from tsa_teach.stats.multiple.scaling import mds
from tsa_teach.stats.multiple.smoothing import loess

__all__ = [
    "align",
    "ccf",
    "ccf_table",
    "correlation_distances",
    "correlation_table",
    "decompose",
    "deseasonalise",
    "loess",
    "mds",
    "pca",
    "prewhiten",
    "rda",
]
