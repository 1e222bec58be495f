"""Frames in and out of each kind of dataset, for `%dataset`. Only reading needs PySpark."""
