"""Operators, correlograms, tests, decomposition and ordination."""
