"""Prints the number of rows that pandas finds in each given CSV file."""

import sys

import pandas as pd

for name in sys.argv[1:]:
    table = pd.read_csv(name)
    assert not table.isna().any(axis=None), name
    print(len(table))
