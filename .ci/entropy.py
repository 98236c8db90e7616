"""Checks the JSON of the entropy example: `balanced DIAGNOSIS`, or `same RESULTS RESULTS`."""
import json
import sys


def having(key, node):
    """Yields every object within a node that has a key."""
    if isinstance(node, dict):
        if key in node:
            yield node
        node = list(node.values())
    if isinstance(node, list):
        for child in node:
            yield from having(key, child)


def balanced(diagnosis):
    rows = list(having("std_diff", diagnosis))
    assert len(rows) == 4, "two covariates in two arms"
    assert all(abs(row["std_diff"]) < 1e-9 for row in rows), rows


def same(expected, actual):
    expected, actual = (list(having("std_error", results)) for results in (expected, actual))
    assert len(expected) == len(actual) > 0
    for one, other in zip(expected, actual):
        for key in "estimate", "std_error":
            assert abs(one[key] - other[key]) < 1e-7 * one["std_error"], (one, other)


{"balanced": balanced, "same": same}[sys.argv[1]](*(json.load(open(name)) for name in sys.argv[2:]))
