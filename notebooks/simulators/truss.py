"""Stands in for a slow solver: the four-bar truss RE21 of Tanabe and Ishibuchi (2020).

It reads the four bars' sizes from the input file that its argument names, and prints the volume
and the joint's displacement. Unlike the published problem, it breaks down where the first bar is
very thick.
"""

import json
import sys
from math import sqrt
from pathlib import Path

lines = Path(sys.argv[1]).read_text(encoding="utf-8").splitlines()
sizes = [line.partition("=")[2] for line in lines if line.startswith("area")]
first, second, third, fourth = (float(size) for size in sizes)
print("assembling the stiffness matrix")
if first > 2.5:
    sys.exit("the solver did not converge")
volume = 200 * (2 * first + sqrt(2) * second + sqrt(third) + fourth)
displacement = 0.02 * (1 / first + sqrt(2) / second - sqrt(2) / third + 1 / fourth)
print(json.dumps({"volume": volume, "displacement": displacement}))
