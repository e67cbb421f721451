-- The division algorithm and S-polynomials, as course notes write them.
-- Each printed value is Macaulay2's, in gb's printed form.
R = QQ[x,y,z, MonomialOrder => {Lex => 3, Position => Up}]
f = x^3*y - 2*x*y^2*z + 7/2*z^4 - 1
divide = (f, L) -> (
  q := new MutableList from (#L : 0_R); r := 0_R; p := f;
  while p != 0 do (
    i := position(L, g -> leadTerm p % leadTerm g == 0);
    if i === null then (r = r + leadTerm p; p = p - leadTerm p)
    else (m := leadTerm p // leadTerm L_i; q#i = q#i + m; p = p - m*L_i));
  (toList q, r))
print(divide(f, {x*y - z, y^2 - 1}))
S = (f, g) -> (m := lcm(leadMonomial f, leadMonomial g); (m // leadTerm f)*f - (m // leadTerm g)*g)
print(S(3*x^2*y - z, 2*x*y^2 - 1))
I = ideal(3*x^2*y - z, 2*x*y^2 - 1)
G = gb(I, ChangeMatrix => true)
print(f % G)
print((gens G) * (f // gens G) + f % G)
