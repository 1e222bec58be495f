"""Prints the tests of pytest's JUnit report as JSON. Node has no XML parser."""

import ast
import json
import sys
from xml.etree import ElementTree


def outcome(case):
    name = f"{case.get('classname')}::{case.get('name')}".removeprefix("::")
    if case.find("failure") is not None or case.find("error") is not None:
        return {"name": name, "status": "failed"}
    if (skip := case.find("skipped")) is not None:
        # For a whole module, the reason ends a (file, line, reason) tuple in the text.
        reason = skip.get("message") if skip.get("type") else ast.literal_eval(skip.text)[2]
        return {"name": name, "status": "skipped", "reason": reason.removeprefix("Skipped: ")}
    return {"name": name, "status": "passed"}


print(json.dumps([outcome(case) for case in ElementTree.parse(sys.argv[1]).iter("testcase")]))
