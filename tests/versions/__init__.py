"""Holds migrated code to what older Sparks printed. See docs/testing.md."""
