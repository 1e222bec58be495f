"""Lets Spark's Python workers import PySpark as pip installed it.

Spark gives them archives of the same source, which each worker would compile anew, and list again
for every task.
"""

import sys

sys.path[:] = [
    entry
    for entry in sys.path
    if not (entry.startswith(sys.prefix) and entry.endswith((".zip", ".jar")))
]
