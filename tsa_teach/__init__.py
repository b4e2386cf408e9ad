"""A time series course, and the package behind its lessons."""

import importlib
from types import ModuleType

from tsa_teach.core.errors import InputError as InputError
from tsa_teach.core.labels import about as about
from tsa_teach.core.labels import label as label
from tsa_teach.data.catalogue import datasets as datasets
from tsa_teach.data.catalogue import load as load
from tsa_teach.data.reader import *
from tsa_teach.models.arima import *
from tsa_teach.models.arma import ARMA as ARMA
from tsa_teach.models.baselines import *
from tsa_teach.models.bilinear import *
from tsa_teach.models.dynamic import *
from tsa_teach.models.forecast import Forecast as Forecast
from tsa_teach.models.garch import *
from tsa_teach.models.marginals import *
from tsa_teach.models.ols import fit_ols as fit_ols
from tsa_teach.models.results import Fit as Fit
from tsa_teach.models.spacetime import *
from tsa_teach.selection.evaluation import *
from tsa_teach.selection.orders import *
from tsa_teach.stats.correlogram import acf as acf
from tsa_teach.stats.correlogram import acf_band as acf_band
from tsa_teach.stats.correlogram import pacf as pacf
from tsa_teach.stats.hypothesis import HypothesisTest as HypothesisTest
from tsa_teach.stats.multiple import *
from tsa_teach.stats.nonlinearity import *
from tsa_teach.stats.operators import backshift as backshift
from tsa_teach.stats.operators import difference as difference
from tsa_teach.stats.operators import difference_polynomial as difference_polynomial
from tsa_teach.stats.operators import seasonal_sum as seasonal_sum
from tsa_teach.stats.operators import undifference as undifference
from tsa_teach.stats.portmanteau import box_pierce as box_pierce
from tsa_teach.stats.portmanteau import ljung_box as ljung_box
from tsa_teach.stats.transforms import box_cox as box_cox
from tsa_teach.stats.transforms import box_cox_lambda as box_cox_lambda
from tsa_teach.stats.transforms import inverse_box_cox as inverse_box_cox
from tsa_teach.stats.transforms import log as log
from tsa_teach.stats.unit_roots import adf as adf
from tsa_teach.stats.unit_roots import kpss as kpss


def __getattr__(name: str) -> ModuleType:
    # Loaded on first use, so that fitting a model never imports matplotlib or ipywidgets.
    if name in ("plot", "explore", "exercises"):
        return importlib.import_module(f"tsa_teach.{name}")
    raise AttributeError(f"module 'tsa_teach' has no attribute {name!r}")
