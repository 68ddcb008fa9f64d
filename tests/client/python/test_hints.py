"""Advice from the server names Python's keywords."""

import pytest

from cutd._hints import respelled


@pytest.mark.parametrize("said, meant", [
    ("load it with --undirected", "load it with directed=False"),
    ("pass --source-column 2 --target-column 3 --weight none, or --no-header",
     'pass source_column=2, target_column=3, weight="none", or header=False'),
    ("--weight names another; --weight NAME", "weight= names another; weight=NAME"),
    ("--format names one, as --format adjlist does", 'format= names one, as format="adjlist" does'),
    (r'--weight "a \" --cost" is not "--directed"', r'weight="a \" --cost" is not "--directed"'),
    ("the queue is full (--max-queue), --headers", "the queue is full (--max-queue), --headers"),
])
def test_respelling(said, meant):
    assert respelled(said) == meant
