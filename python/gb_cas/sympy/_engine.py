"""gb in the place of SymPy's engines."""

from collections.abc import Callable, Iterable
from functools import reduce, wraps
from typing import Any

import sympy
from sympy.polys import groebnertools, polyoptions

from .._errors import Error
from .._native import Ideal
from ._domains import counterpart

#: A polynomial as SymPy's coefficients, by their exponents.
Terms = dict[tuple[int, ...], Any]
Engine = Callable[[list[Any], Any], list[Any]]

#: The globals that `groebnertools.groebner` looks up at each call.
ENGINES = ("_buchberger", "_f5b")


def _basis(system: Iterable[Terms], field: Any, count: int, order: Any) -> list[Terms] | None:
    """The reduced basis, monic and descending, unless the system is beyond gb."""
    if (twin := counterpart(field, count, order)) is None:
        return None
    ring, there, back = twin
    try:
        generators = [ring.from_terms([(m, there(c)) for m, c in f.items()]) for f in system]
    except Error:
        # SymPy's exponents may be negative, or past gb's limit.
        return None
    basis = Ideal(generators, ring=ring).groebner_basis()
    return [{m: back(c) for m, c in g.terms()} for g in reversed(basis)]


def _without_denominators(g: Terms, field: Any, domain: Any) -> Terms:
    """The multiple of a monic polynomial that SymPy gives over a ring such as ZZ or QQ[a]."""
    common = reduce(domain.lcm, {field.denom(c) for c in g.values()}, domain.one)
    return {m: field.numer(c) * domain.quo(common, field.denom(c)) for m, c in g.items()}


def groebner(F: Any, *gens: Any, **args: Any) -> Any:
    """What `sympy.groebner` gives for the same arguments, computed by gb where it can be."""
    polyoptions.allowed_flags(args, ["polys", "method"])
    system = list(F)
    try:
        polys, options = sympy.parallel_poly_from_expr(system, *gens, **args)
    except sympy.PolificationFailed:
        return sympy.groebner(system, *gens, **args)
    domain, basis = options.domain, None
    if domain.has_assoc_Field and options.method in (None, "buchberger", "f5b"):
        field = domain.get_field()
        terms = (
            {m: field.convert_from(c, domain) for m, c in f.rep.to_dict().items()} for f in polys
        )
        basis = _basis(terms, field, len(options.gens), options.order)
    if basis is None:
        return sympy.groebner(system, *gens, **args)
    if field != domain:
        basis = [_without_denominators(g, field, domain) for g in basis]
    return sympy.GroebnerBasis._new([sympy.Poly._from_dict(g, options) for g in basis], options)


def _in_place_of(own: Engine) -> Engine:
    @wraps(own)
    def engine(system: list[Any], ring: Any) -> list[Any]:
        basis = _basis(system, ring.domain, ring.ngens, ring.order)
        return own(system, ring) if basis is None else [ring.from_dict(g) for g in basis]

    return engine


class Acceleration:
    """What `accelerate` returns. `undo`, or the end of a `with`, puts back what it replaced."""

    def __init__(self, replaced: dict[str, Engine]) -> None:
        self._replaced = replaced

    def undo(self) -> None:
        vars(groebnertools).update(self._replaced)
        self._replaced = {}

    def __enter__(self) -> "Acceleration":
        return self

    def __exit__(self, *_: object) -> None:
        self.undo()


def accelerate() -> Acceleration:
    """Has gb compute SymPy's Gröbner bases from now on, in every thread.

    `groebner`, `solve`, `nonlinsolve` and `solve_poly_system` gain, and give what they gave.
    """
    code = getattr(getattr(groebnertools, "groebner", None), "__code__", None)
    if not all(code and name in code.co_names and hasattr(groebnertools, name) for name in ENGINES):
        raise Error(
            f"SymPy {sympy.__version__} lacks the hook for its engines in `groebnertools`; "
            "call `gb_cas.sympy.groebner` instead"
        )
    own = {name: getattr(groebnertools, name) for name in ENGINES}
    vars(groebnertools).update({name: _in_place_of(engine) for name, engine in own.items()})
    return Acceleration(own)
