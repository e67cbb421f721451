-- The order of polynomials.
-- Each printed value is Macaulay2's, in gb's printed form.
R = QQ[x,y,z]
print(sort{0_R,-1_R,1_R,x,-x,2*x,x+1,x-1,y^2,1/2*x, -2_R, x+y, x-y})
print(-x < x, -2*x < x, x-1 < x, x+1 > x, -1_R < 0_R, 1_R < 2_R, -3_R < 2_R, x > 0, -x > 0, -1_R < 0, x > 5)
print(max{x,y^2,-z^3})
print(sort matrix{{x^2,z,y,x*y}})
print(rsort matrix{{x^2,z,y,x*y}})
print(sortColumns matrix{{x^2,z,y,x*y}})
print(sort basis(2,R))
k = ZZ/7[a]
print(sort{0_k,-1_k,1_k,3_k,-3_k,a,-a,2*a,-2*a})
L = QQ[x,y,MonomialOrder=>Lex]
print(sort matrix{{x,y^2,1,0,y}})
print(sort{x,y^2})
print(sort apply(7, i -> i_(ZZ/7)), max {1_(ZZ/7), 5_(ZZ/7)})
