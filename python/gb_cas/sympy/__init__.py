"""gb for users of SymPy: a drop-in `groebner`, a switch for all of SymPy, and conversions."""

from ._engine import Acceleration, accelerate, groebner
from ._expressions import from_sympy, to_sympy

__all__ = ["Acceleration", "accelerate", "from_sympy", "groebner", "to_sympy"]
