"""Tests for dependence that the ACF cannot see."""

__all__: list[str] = []
