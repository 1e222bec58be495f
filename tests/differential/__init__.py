"""Runs old notebooks and their migrated forms, and compares them. See docs/testing.md."""
