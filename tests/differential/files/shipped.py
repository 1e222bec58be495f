"""A module that scenarios ship to Spark."""

RATE = 3
