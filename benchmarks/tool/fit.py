"""Least squares with group effects: fit.py FILE GROUP TARGET."""
import sys

import pandas
from sklearn.linear_model import LinearRegression

path, group, target = sys.argv[1:]
table = pandas.read_csv(path)
LinearRegression().fit(pandas.get_dummies(table.drop(columns=target), columns=[group], drop_first=True), table[target])
