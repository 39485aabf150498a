"""The astropy and scipy side of the benchmark: peers.py speed|accuracy|coverage FILE. Prints JSON."""
import json
import sys
import timeit

import astropy
import numpy as np
import scipy
from astropy.stats import binom_conf_interval
from scipy import special, stats

ONE_SIGMA = special.erf(0.5 ** 0.5)


def timed(work):
    return 1000 * min(timeit.repeat(work, number=1, repeat=3))


def speed(rows):
    k, n = rows.T.astype(int)
    return timed(lambda: binom_conf_interval(k, n, ONE_SIGMA, "flat"))


def accuracy(rows):
    name = {1: "flat", 0.5: "jeffreys"}
    return [binom_conf_interval(int(k), int(n), 1 - 2 * tail, name[prior]).tolist() for k, n, prior, tail in rows]


def coverage(ps, n_max=100):
    def bounds(n):
        k = np.arange(n + 1)
        return k, *(special.betaincinv(k + 1, n - k + 1, (1 + sign * ONE_SIGMA) / 2) for sign in (-1, 1))

    def by_sum(n):
        k, lower, upper = (values[:, None] for values in bounds(n))
        return (stats.binom.pmf(k, n, ps) * ((lower < ps) & (ps < upper))).sum(axis=0)

    def by_ends(n):
        _, lower, upper = bounds(n)
        below = lambda count: np.where(count > 0, special.bdtr(np.maximum(count - 1, 0), n, ps), 0)
        return below(np.searchsorted(lower, ps)) - below(np.searchsorted(upper, ps, "right"))

    whole_map = lambda row: np.array([row(n) for n in range(1, n_max + 1)])
    return {
        "bySum": timed(lambda: whole_map(by_sum)),
        "byEnds": timed(lambda: whole_map(by_ends)),
        "map": whole_map(by_ends).tolist(),
    }


task = {"speed": speed, "accuracy": accuracy, "coverage": coverage}[sys.argv[1]]
version = f"astropy {astropy.__version__} on scipy {scipy.__version__}"
print(json.dumps({"version": version, "result": task(np.loadtxt(sys.argv[2], delimiter=","))}))
