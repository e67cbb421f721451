"""Rings, polynomials, ideals and balls."""

import copy
import math
import pickle
import random
import subprocess
import sys
from fractions import Fraction

import pytest

from gb_cas import Ball, Error, Ideal, Ring, Session

R = Ring("x, y")
x, y = R.gens
CIRCLE = Ideal(x**2 + y**2 - 5, x * y - 2)
RINGS = [
    R,
    Ring("x y", 7, "lex"),
    Ring(["x_1", "a_(1,2)"], 2**89 - 1),
    Ring("x, y", parameters="a"),
]


def arbitrary(ring, rng):
    scalars = [1, -1, Fraction(2, 3), 10**30, *(1 / (ring(a) - 2) for a in ring.parameters)]
    return ring.from_terms(
        ((rng.randrange(3), rng.randrange(3)), rng.choice(scalars)) for _ in range(rng.randrange(5))
    )


@pytest.mark.parametrize("ring", RINGS, ids=str)
def test_the_laws_of_a_ring_and_the_round_trips(ring):
    rng = random.Random(1)
    for _ in range(30):
        f, g, h = (arbitrary(ring, rng) for _ in range(3))
        assert (f - g) * h == h * f + -(g * h) and (f + 1) ** 2 == 1 + 2 * f + f * f
        assert not g or f * g / g == f
        assert (f < g) + (f == g) + (f > g) == 1
        for twin in (ring(str(f)), ring.from_terms(f.terms()), pickle.loads(pickle.dumps(f))):
            assert (twin, hash(twin), str(twin), twin.ring) == (f, hash(f), str(f), ring)


def test_constants_are_numbers():
    assert {R(3), 3, R("1/2"), Fraction(1, 2)} == {3, Fraction(1, 2)}
    assert x != 0.5 and x != "x" and x != Ring("x").gens[0] and not x - x
    for n in (2**63 - 1, 2**63, -(2**63) - 1, -(2**71), 7**20000):
        assert (x * Fraction(n, 11) + n).terms() == [((1, 0), Fraction(n, 11)), ((0, 0), n)]
    assert Ring("x", modulus=7)("x/2 + 6").terms() == [((1,), -3), ((0,), -1)]


def test_ideals():
    assert list(map(str, CIRCLE.groebner_basis("lex"))) == [
        "y^4 - 5*y^2 + 4",
        "x + 1/2*y^3 - 5/2*y",
    ]
    assert (CIRCLE.dim(), Ideal(x).dim(), Ideal(ring=R).krull_dim()) == (4, math.inf, 2)
    assert Ideal(1, ring=R).krull_dim() == -1
    assert "(x + y)^2 - 9" in CIRCLE and x not in CIRCLE and x**4 % CIRCLE == 21 - 5 * y**2
    assert CIRCLE.eliminate(x) == CIRCLE.eliminate(["x"]) == Ideal(y**4 - 5 * y**2 + 4)
    assert Ideal(x**2, y**3).radical() == Ideal(g for g in R.gens) != CIRCLE
    assert Ideal(x * y).decompose() in ([Ideal(x), Ideal(y)], [Ideal(y), Ideal(x)])
    assert Ideal(x).intersect(y) == x * Ideal(y) <= Ideal(x) + y
    assert (Ideal(x) ** 2 * y).saturate(x) == Ideal(x * y).quotient(x) == Ideal(y)


def test_a_quotient_ring_keeps_its_relations():
    ring = Session().run("QQ[x, y]/(x^2 - y, y^3)")
    x, y = ring.gens
    assert x * x == x**2 == ring("x^2") == ring("x*x") == y
    assert (x + 1) ** 7 == ring("(x + 1)^7") == ring(R("(x + 1)^7")) and x**2**40 == 0
    assert (x * Ideal(x)).gens == (Ideal(x) ** 2).gens == (y,)
    for operation in (Ideal.intersect, Ideal.quotient, Ideal.saturate):
        with pytest.raises(Error, match="quotient ring"):
            operation(Ideal(y), x)
    nothing = Session().run("QQ[z]/ideal(1)")
    assert not (nothing(1) or nothing("1") or nothing.gens[0] + 1 or nothing.gens[0] ** 0)


def test_solutions():
    assert CIRCLE.solve()[:2] == [{"x": -2, "y": -1}, {"x": -1, "y": -2}]
    real, low, _ = Ideal(x**3 - 2, 3 * y - 1).solve(digits=30)
    assert real["y"] == Fraction(1, 3) and str(real["x"]) == "1.25992104989487316476721060728"
    centre, _, radius = real["x"].enclosure()
    assert (centre - radius) ** 3 < 2 < (centre + radius) ** 3
    assert float(real["x"]) ** 3 == pytest.approx(2) == complex(low["x"]) ** 3
    assert pickle.loads(pickle.dumps(low)) == low and isinstance(low["x"], Ball)
    assert len(Ideal(x**3 - 2, y).solve(real=True)) == 1
    with pytest.raises(TypeError, match="not real"):
        float(low["x"])


def test_parameters():
    ring = Ring("x, y", parameters="a, b")
    (x, y), a, b = ring.gens, ring("a"), ring("b")
    lines = Ideal(a * x + y - 1, x - b * y)
    assert lines.groebner_basis() == [y - 1 / (a * b + 1), x - b / (a * b + 1)]
    assert lines.solve() == [{"x": b / (a * b + 1), "y": 1 / (a * b + 1)}]
    assert (a * x + 2).terms() == [((1, 0), a), ((0, 0), 2)]


@pytest.mark.parametrize(
    "code",
    [
        "QQ[x, y]; gb({x^2 - y^3, x y - 1}, Lex)",
        "QQ[x, y]; gb({x^2 - y^3, x y - 1}, Lex(y, x))",
        "QQ[x, y]; gb({x^2 - y^3, x y - 1}, {Weights => {5, 1}, GLex})",
        "QQ[x, y, Degrees => {2, 3}]; ideal(x^3 - y^2)",
        "QQ[x, y]/(x^2 - y); {x^3 + 1}",
        "(GF 9)[x]; {(a x + 1)^2}",
        "toField(QQ[i]/(i^2 + 1))[x]; ideal(x/(1 + i))",
        "(QQ(a))(b)[x]; {a x/(b - a) + 1/a}",
    ],
)
def test_whatever_a_session_makes_pickles(code):
    value = Session().run(code)
    for twin in (pickle.loads(pickle.dumps(value)), copy.deepcopy(value)):
        assert twin == value and str(twin) == str(value)


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda: R("x +"), "at byte"),
        (lambda: R("x--3"), "two ways"),
        (lambda: R("z"), "not a variable"),
        (lambda: R("\ud800"), "surrogate"),
        (lambda: R("(" * 10**6), "byte"),
        (lambda: R(None), "NoneType"),
        (lambda: R(Ring("t").gens[0]), "no variable `t`"),
        (lambda: R.from_terms([((1,), 1)]), "one exponent per variable"),
        (lambda: R.from_terms([((1, -1), 1)]), "negative"),
        (lambda: R.from_terms([((1, 1), x)]), "holds a variable"),
        (lambda: Ring("x, x"), "twice"),
        (lambda: Ring("x", parameters="x"), "`x`"),
        (lambda: Ring("2x"), "cannot name"),
        (lambda: Ring(3), "expected names"),
        (lambda: Ring("x", modulus=6), "not prime"),
        (lambda: Ring("x", order="Lex"), "`lex`"),
        (lambda: x + Ring("t").gens[0], r"different rings.*R\(f\)"),
        (lambda: 0.5 * x, "Fraction"),
        (lambda: x**2**40, "limit"),
        (lambda: x**2**70, "too large"),
        (lambda: x**-1, "negative"),
        (lambda: x**0.5, "integer"),
        (lambda: x ^ 2, r"\*\*"),
        (lambda: (x + y + 1) ** 10**6, "too large for memory"),
        (lambda: x / 0, "division by zero"),
        (lambda: x / y, "does not divide"),
        (lambda: Ring("x", 7)(Fraction(1, 7)), "denominator"),
        (lambda: Ideal([]), "ring=R"),
        (lambda: Ideal(x).solve(), "infinitely many"),
        (lambda: CIRCLE.solve(digits=0), "digits"),
        (lambda: CIRCLE.eliminate(x + y), "not a variable"),
    ],
)
def test_misuse_is_an_error_that_says_why(misuse, message):
    with pytest.raises(Error, match=message) as caught:
        misuse()
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    assert CIRCLE.dim() == 4


def test_the_stubs_are_those_of_the_module(tmp_path):
    # Python adds the reflected twin of each operator, which has no use where the stub lacks it.
    (tmp_path / "twins").write_text(r"gb_cas._native.\w+.__(rpow|r?xor|mod|lt|gt|ge)__" "\n")
    check = [sys.executable, "-m", "mypy.stubtest", "gb_cas._native", "--allowlist", "twins"]
    result = subprocess.run(check, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout
