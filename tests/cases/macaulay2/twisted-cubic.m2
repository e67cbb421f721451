-- The twisted cubic's invariants, from generators in the compact notation.
-- Each printed value is Macaulay2's, in gb's printed form.
kk = ZZ/32003
R = kk[a..d]
I = ideal"ac-b2,bd-c2,ad-bc"
print(dim I, codim I, degree I, genus I)
print(hilbertPolynomial(I, Projective => false))
print(for i to 5 list hilbertFunction(i, I))
print(reduceHilbert hilbertSeries I)
print((coefficients numerator reduceHilbert hilbertSeries I)_1)
print(leadTerm poincare I)
use ring poincare I
print(poincare I // (1-T)^2)
use R
print(multidegree I)
M = matrix"a,b,c;b,c,d"
print(I == minors(2, M))
print(poly"a2b-3cd+(a+b)2")
J = I + minors(codim I, jacobian I)
print(saturate J)
print(dim singularLocus I)
print(isPrime I, radical I == I)
print(I/degree)
print(I_*/leadTerm)
print(degrees I)
print(numgens trim I^2)
print(ideal(I_0, I_1) : I)
