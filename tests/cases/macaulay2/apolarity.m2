-- A cubic's catalecticant and its apolar ideal.
-- Each printed value is Macaulay2's, in gb's printed form.
R = QQ[x,y,z]
F = x^3+y^3+z^3+x*y*z
cat = diff(transpose basis(1,R), diff(basis(2,R), F))
print(rank cat)
print(ideal(basis(2,R) * syz sub(cat, QQ)) == ideal(basis(2,R) * gens ker cat))
print(gens gb inverseSystem F)
A = R/ideal jacobian ideal F
print(apply(5, d -> hilbertFunction(d, A)))
print(numcols basis A)
use R
print(det diff(transpose vars R, diff(vars R, F)))
print(symmetricPower(2, vars R))
print(super basis(3, ideal(x^2,y^2)))
print((ideal vars R)^2)
print(gens ideal basis(2,R) % ideal(x^2-y^2))
print(monomials F, monomials matrix{{F, x}})
