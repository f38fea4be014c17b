"""Least squares with group effects: fit.py FILE GROUP TARGET [FEATURES]."""
import sys

import pandas
from sklearn.linear_model import LinearRegression

path, group, target, *features = sys.argv[1:]
table = pandas.read_csv(path, usecols=[group, target, *features[0].split(",")] if features else None).dropna()
LinearRegression().fit(pandas.get_dummies(table.drop(columns=target), columns=[group], drop_first=True), table[target])
