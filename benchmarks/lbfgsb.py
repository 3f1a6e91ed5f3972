"""Counts the values and gradients that SciPy's L-BFGS-B spends on the problems of QuasiNewtonBenchmark.

It asks for both at every point, which costs 2. Run it as: python3 benchmarks/lbfgsb.py
"""
import numpy as np
from scipy.optimize import minimize


def valleys(x, first, steepness=100):
    across = x[first + 1] - x[first] ** 2
    g = np.zeros(len(x))
    g[first] += -4 * steepness * across * x[first] - 2 * (1 - x[first])
    g[first + 1] += 2 * steepness * across
    return np.sum(steepness * across**2 + (1 - x[first]) ** 2), g


def extended_rosenbrock(x):
    return valleys(x, np.arange(0, len(x) - 1, 2))


def chained_rosenbrock(x):
    return valleys(x, np.arange(len(x) - 1))


def wood(x):
    f, g = valleys(x, np.array([0, 2]), np.array([100, 90]))
    a, b = x[1] - 1, x[3] - 1
    return f + 10.1 * (a * a + b * b) + 19.8 * a * b, g + [0, 20.2 * a + 19.8 * b, 0, 20.2 * b + 19.8 * a]


def quadratic(x):
    pull = 0.1 * np.sin(np.arange(1, len(x) + 1) / 8)
    before, after = np.append(0, x[:-1]), np.append(x[1:], 0)
    return x @ (x - pull - after), 2 * x - pull - before - after


ROWS = [
    (extended_rosenbrock, 2, [-1.2, 1]),
    (extended_rosenbrock, 2, [-1.2, 1] * 50),
    (extended_rosenbrock, 2, [-1.2, 1] * 500),
    (chained_rosenbrock, 2, [-1.2, 1] * 50),
    (wood, 3, [-3, -1, -3, -1]),
    (quadratic, 1, [0] * 100),
]

for label, options in [("to a projected gradient of 1e-5", dict(gtol=1e-5, ftol=0)), ("with its defaults", {})]:
    print(label)
    total = 0
    for function, bound, start in ROWS:
        box = [(-bound, bound)] * len(start)
        end = minimize(function, np.array(start, float), jac=True, method="L-BFGS-B", bounds=box, options=options)
        total += 2 * end.nfev
        print(f"{function.__name__:20} {len(start):5} {2 * end.nfev:6}  {end.fun:.10g}")
    print("total", total)
