"""Prints, per task of a unit, whether its typical mistake and then its solution pass the check."""

import re
import sys
from pathlib import Path

sys.path.insert(0, "tools")
import exercises
import nbformat

cells = []
for cell in exercises.units()[sys.argv[1]].cells:
    if cell.cell_type != "code" or cell.id.startswith("try-"):
        continue
    if exercises.is_check(cell):
        solution = cells.pop()
        mistake = re.search("// TYPICAL MISTAKE: (.*)", solution.source).group(1)
        wrong = nbformat.v4.new_code_cell(exercises.SOLUTION.sub(mistake, solution.source))
        # A mistake that does not compile would leave the solution in place, and so pass.
        cells += [solution, wrong, cell, solution]
    cells.append(cell)
print(*exercises.verdicts(cells, Path()))
