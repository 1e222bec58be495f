"""Hides an optional package of jsonschema, whose import costs every process seconds."""

raise ImportError(__name__)
