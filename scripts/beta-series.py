#!/usr/bin/env python3
"""Derive the coefficients of src/engine/special/beta-series-table.ts, in exact fractions.

    python3 scripts/beta-series.py > src/engine/special/beta-series-table.ts && npx prettier --write src/engine

With e = sqrt(1/a + 1/b) and d = (b - a)/(a + b), write the log odds of a Beta(a, b) quantile as log(a/b) + e v(z),
where z is the normal deviate of the same tail. Differentiating "density of v times v' = normal density" gives

    v'' = v' (v' g - z),   g = (exp(e v) - 1) / (e (1 + p (exp(e v) - 1))),   p = (1 - d)/2,

and putting v = z + e v_1 + e^2 v_2 + ... leaves v_j'' - z v_j' - v_j = (terms of lower order), which has exactly one
polynomial solution. This is the expansion of Cornish & Fisher (1937) for Fisher's z, carried to high order.
"""
from collections import defaultdict
from fractions import Fraction

ORDER = 15
# A polynomial maps (power of d, power of z) to its coefficient; a series is a list of them, by power of e.
Z, P = {(0, 1): Fraction(1)}, {(0, 0): Fraction(1, 2), (1, 0): Fraction(-1, 2)}


def add(*polynomials):
    total = defaultdict(Fraction)
    for polynomial in polynomials:
        for powers, value in polynomial.items():
            total[powers] += value
    return {powers: value for powers, value in total.items() if value}


def scale(polynomial, factor):
    return {powers: value * factor for powers, value in polynomial.items()}


def times(first, second):
    return add(*({(d + i, z + j): x * y for (i, j), y in second.items()} for (d, z), x in first.items()))


def slope(polynomial):
    return {(d, z - 1): value * z for (d, z), value in polynomial.items() if z}


def convolve(first, second, order):
    """One order of a product of series, counting the terms not yet known as zero."""
    return add(*(times(x, second[order - i]) for i, x in enumerate(first) if 0 <= order - i < len(second)))


def solve(right):
    """The polynomial v with v'' - z v' - v = right."""
    solution = {}
    while right:
        d, z = max(right, key=lambda powers: powers[1])
        solution[d, z] = -right.pop((d, z)) / (z + 1)
        right = add(right, {(d, z - 2): -solution[d, z] * z * (z - 1)})
    return solution


def expand():
    v, slopes, squares = [Z], [slope(Z)], [{(0, 0): Fraction(1)}]
    rise, g = [Z], [Z]  # rise = (exp(e v) - 1) / e
    for j in range(1, ORDER + 1):
        rise.append(scale(convolve([scale(x, i + 1) for i, x in enumerate(v)], rise, j - 1), Fraction(1, j + 1)))
        g.append(add(rise[j], scale(times(P, convolve(rise, g, j - 1)), -1)))
        squares.append(convolve(slopes, slopes, j))
        v.append(solve(convolve(squares, g, j)))
        slopes.append(slope(v[j]))
        rise[j], g[j], squares[j] = add(rise[j], v[j]), add(g[j], v[j]), add(squares[j], scale(slopes[j], 2))
    return v


print("// Written by scripts/beta-series.py, which derives it. High orders need, and keep, fewer digits.\n")
print("/** Entry [j][i][m] multiplies spread^(j + 1) × skew^(2i + j % 2) × z^(2m + 1 - j % 2). */")
print("export const BETA_SERIES: readonly (readonly (readonly number[])[])[] = [")
for j, term in enumerate(expand()):
    rounded = lambda value: repr(float(f"{float(value):.{min(16, 18 - 3 * j // 4)}e}"))
    rows = (", ".join(rounded(term.get((d, z), 0)) for z in range(1 - j % 2, j + 2, 2)) for d in range(j % 2, j + 1, 2))
    print("[" + ", ".join(f"[{row}]" for row in rows) + "],")
print("];")
