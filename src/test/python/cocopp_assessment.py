"""Prints what the real cocopp makes of two result folders, in its expensive setting."""

import contextlib
import sys
import warnings

import numpy as np
from offline_cocopp import import_cocopp

cocopp = import_cocopp()
warnings.simplefilter("ignore")
with contextlib.redirect_stdout(sys.stderr):
    first, second = (cocopp.pproc.DataSetList(folder) for folder in sys.argv[1:3])
    cocopp.genericsettings.isExpensive = True
    cocopp.config.config(first[0].suite_name)
    testbed = cocopp.testbedsettings.current_testbed
    rows = []
    for a in first:
        problem = (a.funcId, a.dim)
        b = next(data for data in second if (data.funcId, data.dim) == problem)
        for name, data in (("first", a), ("second", b)):
            for runtimes in data.detEvals(testbed.pprldmany_target_values(problem)):
                rows.append(("runtimes", name, a.dim, *np.nan_to_num(runtimes, nan=1e300)))
        targets = testbed.pptablemany_targetsOfInterest(problem)
        tests = cocopp.toolsstats.significancetest(a, b, targets)
        stars, best = cocopp.toolsstats.significance_all_best_vs_other([a, b], targets)
        for j, target in enumerate(targets):
            erts = (min(1e300, data.detERT([target])[0]) for data in (a, b))
            rows.append(("cell", *problem, j, target, *erts, *tests[j], best[j], stars[j][1]))
for row in rows:
    print(*row)
