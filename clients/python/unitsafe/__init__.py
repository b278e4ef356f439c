"""Quantities of the PostgreSQL extension unitsafe. Each driver or framework has a module."""

from .quantity import Quantity

__all__ = ["Quantity"]
