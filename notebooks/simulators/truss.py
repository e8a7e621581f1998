"""Stands in for a slow simulator: the four-bar truss RE21 of Tanabe and Ishibuchi (2020).

It reads the four bars' sizes as a line, and prints the volume and the joint's displacement.
Unlike the published problem, it breaks down where the first bar is very thick.
"""

import sys
from math import sqrt

first, second, third, fourth = (float(word) for word in sys.stdin.readline().split())
print("assembling the stiffness matrix")
if first > 2.5:
    sys.exit("the solver did not converge")
volume = 200 * (2 * first + sqrt(2) * second + sqrt(third) + fourth)
displacement = 0.02 * (1 / first + sqrt(2) / second - sqrt(2) / third + 1 / fourth)
print(volume, displacement)
