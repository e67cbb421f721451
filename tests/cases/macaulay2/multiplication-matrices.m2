-- Four points, counted by the trace form of their coordinate ring.
-- Each printed value is Macaulay2's, in gb's printed form.
R = QQ[x,y]
pts = {{0,0},{1,2},{2,1},{-1,3}}
I = intersect apply(pts, p -> ideal(x - p#0, y - p#1))
print(gens gb I)
A = R/I
B = basis A
mult = f -> lift(last coefficients(f*B, Monomials => B), QQ)
print(mult x)
print(mult x * mult y == mult y * mult x)
print(trace mult(x*y))
T = QQ[l]
use R
H = matrix table(first entries B, first entries B, (a, b) -> trace mult(a*b))
print(rank H, det H)
print(lift(B, R))
print(set apply(decompose I, P -> flatten entries(vars R % P)))
print(numgens source basis(R/I))
print(rank source B)
