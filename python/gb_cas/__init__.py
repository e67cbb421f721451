"""Gröbner bases, exactly and fast.

>>> from gb_cas import Ideal, Ring
>>> x, y = Ring("x, y").gens
>>> Ideal(x**2 + y**2 - 5, x*y - 2).groebner_basis("lex")
[y^4 - 5*y^2 + 4, x + 1/2*y^3 - 5/2*y]

A `Session` runs gb's own language, and `gb_cas.sympy` serves SymPy.
"""

from ._errors import Error
from ._native import VERSION, Ball, Ideal, Option, Polynomial, Ring, Session, Value

__all__ = ["Ball", "Error", "Ideal", "Option", "Polynomial", "Ring", "Session", "Value"]
__version__ = VERSION
