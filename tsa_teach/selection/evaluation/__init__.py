"""Scoring forecasts, and simulation studies."""

from tsa_teach.selection.evaluation.evaluation import Evaluation
from tsa_teach.selection.evaluation.rolling import rolling_origin
from tsa_teach.selection.evaluation.scores import accuracy
from tsa_teach.selection.evaluation.study import Study, simulation_study

__all__ = [
    "Evaluation",
    "Study",
    "accuracy",
    "rolling_origin",
    "simulation_study",
]
