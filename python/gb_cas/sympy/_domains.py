"""SymPy's fields of coefficients that gb has too, with their elements' way there and back."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import sympy

from .._native import Polynomial, Ring

ORDERS: dict[Any, Any] = {sympy.lex: "lex", sympy.grlex: "grlex", sympy.grevlex: "grevlex"}


class Counterpart(NamedTuple):
    """gb's ring for one of SymPy's, and the maps between their coefficients."""

    ring: Ring
    there: Callable[[Any], Any]
    back: Callable[[Any], Any]


def _names(stem: str, count: int) -> list[str]:
    """SymPy's generators may be any expressions, so gb's go by their places."""
    return [f"{stem}{index}" for index in range(count)]


def _fraction(c: Any) -> int | Fraction:
    above, below = int(c.numerator), int(c.denominator)
    return above if below == 1 else Fraction(above, below)


@lru_cache(maxsize=256)
def counterpart(field: Any, variable_count: int, order: Any) -> Counterpart | None:
    """The counterpart of a polynomial ring over `field`, unless gb lacks the field or the order."""
    if order not in ORDERS:
        return None

    def ring(**options: Any) -> Ring:
        return Ring(_names("x", variable_count), order=ORDERS[order], **options)

    if field.is_QQ:
        return Counterpart(ring(), _fraction, _rational)
    if field.is_FiniteField and sympy.isprime(field.mod):
        return Counterpart(ring(modulus=int(field.mod)), int, field)
    if field.is_FractionField and (field.domain.is_ZZ or field.domain.is_QQ):
        return _with_parameters(field.field, ring(parameters=_names("a", len(field.gens))))
    if field.is_QQ_I:
        return _with_root(ring(), [1, 0, 1], lambda c: [c.y, c.x], lambda y, x: field(x, y))
    if field.is_AlgebraicField and field.dom.is_QQ and field.mod.degree() > 1:
        modulus = field.mod.to_list()
        return _with_root(ring(), modulus, lambda c: c.to_list(), lambda *c: field.new(list(c)))
    return None


def _rational(c: Any) -> Any:
    return sympy.QQ.dtype(c.numerator, c.denominator)


def _with_root(
    rational: Ring, modulus: list[Any], split: Callable[[Any], list[Any]], join: Callable[..., Any]
) -> Counterpart:
    """Over a number field, whose elements split into their coefficients by descending powers."""
    below = Ring("a")

    def polynomial(descending: list[Any]) -> Polynomial:
        return below.from_terms(((n,), _fraction(c)) for n, c in enumerate(reversed(descending)))

    def back(c: Any) -> Any:
        terms = dict(c._parts()[0].terms()) if isinstance(c, Polynomial) else {(0,): c}
        return join(*(_rational(terms.get((n,), 0)) for n in reversed(range(len(modulus) - 1))))

    ring = rational._with_root(polynomial(modulus))
    return Counterpart(ring, lambda c: ring(polynomial(split(c))), back)


def _with_parameters(functions: Any, ring: Ring) -> Counterpart:
    below = Ring(ring.parameters)

    def there(c: Any) -> Any:
        p, q = (
            below.from_terms((exponents, _fraction(n)) for exponents, n in part.items())
            for part in (c.numer, c.denom)
        )
        return ring(p) if q == 1 else ring(p) / ring(q)

    def back(c: Any) -> Any:
        if isinstance(c, int | Fraction):
            return functions.raw_new(functions.ring(c.numerator), functions.ring(c.denominator))
        # The parts are coprime already, so SymPy's own form needs no gcd of polynomials: they have
        # integer coefficients with no common factor, and the denominator's lead is positive.
        parts = [part.terms() for part in c._parts()]
        scale = math.lcm(*(n.denominator for terms in parts for _, n in terms))
        p, q = (functions.ring({m: int(n * scale) for m, n in terms}) for terms in parts)
        return functions.raw_new(p, q) if q.LC > 0 else functions.raw_new(-p, -q)

    return Counterpart(ring, there, back)
