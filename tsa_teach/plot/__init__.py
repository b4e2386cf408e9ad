"""Still figures in one house style. Each function returns a matplotlib figure."""

from tsa_teach.plot.bursts import *
from tsa_teach.plot.correlograms import *
from tsa_teach.plot.descriptive import *
from tsa_teach.plot.estimation import *
from tsa_teach.plot.evaluation import *
from tsa_teach.plot.fits import *
from tsa_teach.plot.marginals import *
from tsa_teach.plot.multiple import *
from tsa_teach.plot.regression import *
from tsa_teach.plot.spacetime import *
from tsa_teach.plot.volatility import *
