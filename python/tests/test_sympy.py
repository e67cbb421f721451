"""gb against SymPy's own results."""

import math
import random
import subprocess
import sys

import pytest
import sympy
from sympy.abc import a, b, x, y, z
from sympy.polys import groebnertools
from sympy.polys.orderings import ProductOrder

from gb_cas import Error, Ring
from gb_cas.sympy import accelerate, from_sympy, groebner, to_sympy

HALF = sympy.S.Half
BLOCKS = ProductOrder((sympy.lex, lambda m: m[:1]), (sympy.grlex, lambda m: m[1:]))
KINDS = [
    ([1, -1, 2, 6], {}),
    ([1, -2, 3], {"field": True}),
    ([1, -2, 3 * HALF], {"polys": True}),
    ([1, -1, 2, 6], {"modulus": 2}),
    ([1, -1, 2, 6], {"modulus": 2**89 - 1, "method": "f5b"}),
    ([1, -2, a, 2 * a + 2], {}),
    ([1, -HALF, a / 3, 1 - a], {}),
    ([1, 2, 1 / (1 - 2 * a), sympy.sin(b)], {}),
    ([1, -3, a - b**2, b], {"domain": "QQ(b, a)"}),
    ([1, 2, sympy.I, 1 - 3 * sympy.I], {}),
    ([1, HALF, sympy.cbrt(2), 1 - sympy.cbrt(4)], {"extension": sympy.cbrt(2)}),
]


@pytest.fixture
def only_gb(monkeypatch):
    """Calling it makes SymPy's own engines fail."""

    def fail(*_):
        pytest.fail("SymPy's own engine ran")

    def forbid():
        monkeypatch.setattr(groebnertools, "spoly", fail)
        monkeypatch.setattr(groebnertools, "red_groebner", fail)

    return forbid


def assert_same(ours, theirs):
    assert type(ours) is type(theirs) and ours == theirs
    assert (ours.exprs, ours.domain, str(ours)) == (theirs.exprs, theirs.domain, str(theirs))


@pytest.mark.parametrize("seed", range(220))
def test_equal_to_sympy(seed, only_gb):
    rng, (scalars, options) = random.Random(seed), KINDS[seed % len(KINDS)]
    unknowns = rng.sample([x, y, z], rng.randint(1, 3))

    def term():
        return rng.choice(scalars) * math.prod(rng.choices(unknowns, k=rng.randint(0, 2)))

    system = [sympy.S(term() + term() + term()) for _ in range(rng.randint(1, 2))]
    options = {"order": rng.choice(["lex", "grlex", "grevlex"]), **options}
    theirs = sympy.groebner(system, *unknowns, **options)
    only_gb()
    assert_same(groebner(system, *unknowns, **options), theirs)
    with accelerate():
        assert_same(sympy.groebner(system, *unknowns, **options), theirs)


@pytest.mark.parametrize(
    ("system", "gens", "options"),
    [
        ([], [x], {}),
        ([0, 0], [x], {}),
        ([x - 1, x], [], {}),
        (["x*y - 1", sympy.Eq(x, y)], [], {}),
        ([sympy.Poly(x**2 - y, x, y), sympy.Poly(y**2 - HALF, x, y)], [], {}),
        ([sympy.sin(x) ** 2 + sympy.cos(x) ** 2 - 1, sympy.sin(x) - y], [], {}),
        ([x - 0.5, y - x], [x, y], {}),
        ([x**2 + sympy.I, y - x], [x, y], {}),
        ([x**2 + sympy.sqrt(2), x * y - 1], [x, y], {"extension": True}),
        ([x**2 + sympy.sqrt(2), x * y - 1], [x, y], {}),
        ([x**2 - y, x * y - 1], [x, y], {"order": "igrlex"}),
        ([x - y**2, x * z], [x, y, z], {"order": BLOCKS}),
    ],
)
def test_odd_calls_and_what_gb_lacks(system, gens, options):
    theirs = sympy.groebner(system, *gens, **options)
    assert_same(groebner(system, *gens, **options), theirs)
    with accelerate():
        assert_same(sympy.groebner(system, *gens, **options), theirs)


@pytest.mark.parametrize(
    ("system", "options"), [([1], {}), ([x], {"method": "f4"}), ([x], {"frac": 1})]
)
def test_a_wrong_call_fails_as_in_sympy(system, options):
    with pytest.raises(Exception) as theirs:
        sympy.groebner(system, **options)
    with pytest.raises(theirs.type):
        groebner(system, **options)


def test_the_solvers_gain_until_it_is_undone(only_gb):
    own, system = groebnertools._buchberger, [x**2 + y**2 - 5, x * y - 2]
    points = {(-2, -1), (-1, -2), (1, 2), (2, 1)}
    outer = accelerate()
    with accelerate():
        only_gb()
    assert set(sympy.solve(system, x, y)) == set(sympy.solve_poly_system(system, x, y)) == points
    assert set(map(tuple, sympy.nonlinsolve(system, x, y))) == points
    outer.undo()
    assert groebnertools._buchberger is own


def test_a_sympy_without_the_hook(monkeypatch):
    monkeypatch.setattr(groebnertools, "groebner", lambda *_: [])
    with pytest.raises(Error, match="lacks the hook"):
        accelerate()


def test_conversions():
    ring = Ring("x, y", parameters="a, b")
    expression = (x - HALF * y) ** 2 / (a - b) + a * 10**30
    f = from_sympy(expression, ring)
    assert f == ring("(x - y/2)^2/(a - b) + 10^30 a")
    assert sympy.cancel(to_sympy(f) - expression) == 0
    assert from_sympy(sympy.Eq(sympy.Symbol("x", real=True), 8), Ring("x", 7)) == Ring("x", 7)(
        "x - 1"
    )
    for wrong in (1 / x, x + z, 0.5 * x, sympy.sqrt(2) * x, sympy.sin(a), sympy.sin(x), "x"):
        with pytest.raises(Error):
            from_sympy(wrong, ring)


def test_sympys_own_tests_pass_with_gb(tmp_path):
    (tmp_path / "plugin.py").write_text("import gb_cas.sympy\ngb_cas.sympy.accelerate()\n")
    modules = ["polys.tests.test_polytools", "polys.tests.test_groebnertools"]
    modules += ["solvers.tests.test_polysys", "simplify.tests.test_ratsimp"]
    call = [sys.executable, "-m", "pytest", "-p", "plugin", "-p", "no:cacheprovider", "--pyargs"]
    call += [f"sympy.{module}" for module in modules]
    # These take SymPy minutes, and compute no basis.
    call += ["-k", "not rootof_extension"]
    result = subprocess.run(call, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
