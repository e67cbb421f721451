-- A hexagon's edge ideal: duality, powers and components.
-- Each printed value is Macaulay2's, in gb's printed form.
R = QQ[a..f]
I = monomialIdeal(a*b, b*c, c*d, d*e, e*f, a*f)
print(set apply(minimalPrimes I, P -> P_*))
print(dual I)
print(set apply(ass I^2, P -> P_*))
print(intersect apply(minimalPrimes I, P -> P^2) == I^2)
print(I : a)
print(radical(I^2))
print(isSquareFree I)
print(independentSets I)
print(I - monomialIdeal(a*b))
print(a*I)
print(I^[2])
print((ideal(a+b,c))^[3])
print(set apply(irreducibleDecomposition monomialIdeal(a^2,a*b,b^3), P -> P_*))
