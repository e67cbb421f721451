"""Times `sympy.groebner` and gb's drop-in on the same calls, and checks that they agree.

python benches/beside_sympy.py [WORD...]    # the systems whose names hold all the words
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import sympy

import gb_cas.sympy
from gb_cas import Session

SYSTEMS = [
    ("circle and hyperbola", "QQ[x, y]; ideal(x^2 + y^2 - 5, x y - 2)", "lex"),
    ("katsura 4", "katsura 4", "grevlex"),
    ("katsura 6", "katsura 6", "grevlex"),
]


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    """The least time of the calls that start within a second, and the result."""
    times: list[float] = []
    while sum(times) < 1:
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def main(words: list[str]) -> None:
    print("| system | order | SymPy, ms | gb, ms | ratio |\n| --- | --- | ---: | ---: | ---: |")
    for name, code, order in SYSTEMS:
        if not all(word in name for word in words):
            continue
        ideal = Session().run(code)
        system = [gb_cas.sympy.to_sympy(f) for f in ideal.gens]
        unknowns = [gb_cas.sympy.to_sympy(x) for x in ideal.ring.gens]
        (slow, theirs), (fast, ours) = (
            timed(partial(groebner, system, *unknowns, order=order))
            for groebner in (sympy.groebner, gb_cas.sympy.groebner)
        )
        if ours != theirs:
            sys.exit(f"the bases of {name} differ")
        print(f"| {name} | {order} | {slow * 1000:.2f} | {fast * 1000:.2f} | {slow / fast:.1f} |")


if __name__ == "__main__":
    main(sys.argv[1:])
