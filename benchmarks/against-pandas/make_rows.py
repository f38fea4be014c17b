"""Writes a million rows of 16 features, a group and a target: about 140 MB."""
import sys

import numpy
import pandas

random = numpy.random.default_rng(1)
group = random.integers(4, size=1_000_000)
x = random.normal(size=(len(group), 16)) * (1 + group[:, None] / 4) + group[:, None] / 5
table = pandas.DataFrame(x, columns=[f"x{j}" for j in range(16)])
table["group"] = numpy.array(["north", "south", "east", "west"])[group]
table["y"] = x.sum(axis=1) + group + random.normal(size=len(group))
table.to_csv(sys.argv[1], index=False, float_format="%.5f")
