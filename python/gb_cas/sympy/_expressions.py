"""Polynomials to SymPy's expressions and back. Variables go by their names."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.polyutils import dict_from_expr

from .._errors import Error, WrongType
from .._native import Polynomial, Ring


def to_sympy(f: Polynomial | int | Fraction) -> Any:
    """The expression of a polynomial or a number, in plain symbols."""
    if isinstance(f, int | Fraction):
        return sympy.Rational(f.numerator, f.denominator)
    if not isinstance(f, Polynomial):
        raise WrongType(f"expected a polynomial, found a value of type `{type(f).__name__}`")
    symbols = [sympy.Symbol(name) for name in f.ring.variables]

    def term(exponents: Sequence[int], c: Polynomial | int | Fraction) -> Any:
        above, below = c._parts() if isinstance(c, Polynomial) else (c, 1)
        powers = (x**n for x, n in zip(symbols, exponents, strict=True) if n)
        return sympy.Mul(to_sympy(above) / to_sympy(below), *powers)

    return sympy.Add(*(term(*pair) for pair in f.terms()))


def from_sympy(expression: Any, ring: Ring) -> Polynomial:
    """The polynomial of `ring` that an expression or a `Poly` is. `Eq(f, g)` gives f - g."""
    if not isinstance(ring, Ring):
        raise WrongType(f"expected a ring, found a value of type `{type(ring).__name__}`")
    if hasattr(expression, "as_expr"):
        expression = expression.as_expr()
    if isinstance(expression, sympy.Eq):
        expression = expression.lhs - expression.rhs
    if isinstance(expression, int | Fraction | float):
        expression = sympy.sympify(expression)
    if not isinstance(expression, sympy.Expr):
        raise WrongType(f"expected an expression, found a `{type(expression).__name__}`")
    if expression.has(sympy.Float):
        raise WrongType("expected exact numbers, found a float; `sympy.nsimplify` makes them so")
    symbols: dict[str, Any] = {}
    for symbol in expression.free_symbols:
        if symbols.setdefault(str(symbol), symbol) != symbol:
            raise Error(f"two different symbols are named `{symbol}`")
    if strangers := sorted(symbols.keys() - {*ring.variables, *ring.parameters}):
        raise Error(f"`{ring}` has no variable `{strangers[0]}`")
    return _polynomial(expression, ring, symbols)


def _polynomial(expression: Any, ring: Ring, symbols: dict[str, Any]) -> Polynomial:
    variables = [symbols.get(name, sympy.Symbol(name)) for name in ring.variables]
    try:
        terms = dict_from_expr(expression, gens=variables)[0] if variables else {(): expression}
    except sympy.PolynomialError:
        raise Error(f"`{expression}` is not a polynomial of `{ring}`") from None

    def coefficient(c: Any) -> Polynomial | Fraction:
        if c.is_Rational:
            return Fraction(c.p, c.q)
        if not ring.parameters:
            raise Error(f"`{c}` is not a coefficient of `{ring}`")
        below = Ring(ring.parameters)
        p, q = (ring(_polynomial(part, below, symbols)) for part in c.as_numer_denom())
        return p / q

    return ring.from_terms((exponents, coefficient(c)) for exponents, c in terms.items())
