"""Regression on time series: GLS, ARMAX and their regressors."""

__all__: list[str] = []
