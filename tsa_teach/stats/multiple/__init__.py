"""Relations between several series."""

from tsa_teach.stats.multiple.components import Components, pca
from tsa_teach.stats.multiple.cross_correlation import ccf
from tsa_teach.stats.multiple.decomposition import Decomposition, decompose, deseasonalise
from tsa_teach.stats.multiple.matching import align
from tsa_teach.stats.multiple.pairs import ccf_table, correlation_distances, correlation_table
from tsa_teach.stats.multiple.permutation import PermutationTest
from tsa_teach.stats.multiple.prewhitening import Prewhitened, prewhiten
from tsa_teach.stats.multiple.redundancy import Redundancy, rda
from tsa_teach.stats.multiple.scaling import Scaling, mds
from tsa_teach.stats.multiple.smoothing import loess

__all__ = [
    "Components",
    "Decomposition",
    "PermutationTest",
    "Prewhitened",
    "Redundancy",
    "Scaling",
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
