"""Times scikit-learn's unpenalised solvers. Each row of standard input is 19 features, the target and the exact probability."""
import sys
import time
import warnings

import numpy as np
from sklearn.linear_model import LogisticRegression

warnings.simplefilter("ignore")
rows = np.frombuffer(sys.stdin.buffer.read()).reshape(-1, 21)
features, target, exact = np.ascontiguousarray(rows[:, :19]), rows[:, 19].copy(), rows[:, 20]


def seconds_to_fit(model):
    start = time.perf_counter()
    model.fit(features, target)
    return time.perf_counter() - start


for solver, runs in [("newton-cholesky", 5), ("lbfgs", 3), ("newton-cg", 1), ("liblinear", 1), ("sag", 1), ("saga", 1)]:
    # liblinear cannot do without a penalty, so it gets one too weak to matter.
    penalty = {"C": 1e12} if solver == "liblinear" else {"penalty": None}
    for tolerance in [1e-4, 1e-8] if runs > 1 else [1e-4]:
        model = LogisticRegression(solver=solver, tol=tolerance, max_iter=1000, **penalty)
        seconds = min(seconds_to_fit(model) for _ in range(runs))
        error = np.abs(model.predict_proba(features)[:, 1] - exact).max()
        print(f"scikit-learn {solver} at {tolerance:.0e}, {seconds:.3f}, {error:.0e}", flush=True)
