"""Runs old notebooks and their migrated forms, and compares them. See docs/preserved.md."""
