"""Live figures. Each function takes no arguments and returns an `Explorer`."""

from tsa_teach.explore.arimax import *
from tsa_teach.explore.basics import *
from tsa_teach.explore.bursts import *
from tsa_teach.explore.differencing import *
from tsa_teach.explore.estimation import *
from tsa_teach.explore.explorer import Explorer as Explorer
from tsa_teach.explore.forecasting import *
from tsa_teach.explore.game import *
from tsa_teach.explore.gaps import *
from tsa_teach.explore.gls import *
from tsa_teach.explore.identification import *
from tsa_teach.explore.marginals import *
from tsa_teach.explore.multiple import *
from tsa_teach.explore.seasonal import *
from tsa_teach.explore.spacetime import *
from tsa_teach.explore.spacetime_bursts import *
from tsa_teach.explore.stationarity import *
from tsa_teach.explore.volatility import *
from tsa_teach.explore.workbench import *

__all__ = [
    name
    for name, value in list(globals().items())
    if callable(value) and not isinstance(value, type) and not name.startswith("_")
]
