"""Writes made-up rows with a group and a target: make_rows.py FILE ROWS GROUPS NUMBERS [LEVELS_OF_A_CATEGORY...]."""
import sys

import numpy
import pandas

path = sys.argv[1]
rows, groups, numbers, *categories = map(int, sys.argv[2:])
random = numpy.random.default_rng(1)
group = random.integers(groups, size=rows)
place = group[:, None] / groups
x = random.normal(size=(rows, numbers)) * (1 + place) + 0.8 * place
table = pandas.DataFrame(x, columns=[f"x{j}" for j in range(numbers)])
y = x.sum(axis=1) + 4 * group / groups + random.normal(size=rows)
for c, levels in enumerate(categories):
    level = random.integers(levels, size=rows)
    table[f"c{c}"] = numpy.char.add("level ", level.astype(str))
    y += random.normal(size=levels)[level]
table["group"] = numpy.char.add("area ", group.astype(str))
table["y"] = y
table.to_csv(path, index=False, float_format="%.5f")
