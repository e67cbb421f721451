-- Arguments left out, monoids, and the errors that `try` catches.
-- Each printed value is Macaulay2's, in gb's printed form.
R = QQ[x,y,z]
M = matrix{{x,y,z},{y,z,x}}
print(submatrix(M,,{0,1}))
print(submatrix'(M,{0},))
print(map(R^1,,{{x,y}}))
print(ideal(M, x^2))
print(tangentCone ideal(y^2-x^3-x^2, 2*z-x*y))
print(tangentCone ideal(x^2+y^3+z^3, x^3+y^2+z^3, x*y+z^4))
print((ZZ/5)(monoid R))
S = QQ[s,t,u,v,DegreeRank=>2]
print(degrees S)
B = QQ[s,t,u,v,Degrees=>{2:{1,0},2:{0,1}}]
print(multidegree ideal(s*u-t*v))
print(terms poincare ideal(s*u,t^2,v^3))
print(hilbertFunction({1,2}, ideal(s*u-t)))
K = matrix{{1_QQ,2},{3,4}}
print(inverse K)
print(gens ker matrix{{2_QQ,3}})
print(try det M else "not square")
print(try x + s else "two rings")
print(try {1} + 1 else "no method")
print(try ideal(x) - ideal(y) else "no method")
print(try lift(x, QQ) else "not constant")
print(try inverse matrix{{1_QQ,2},{2,4}} else "singular")
print(try (hashTable{1=>2})#3 else "no key")
print(try value "1 +" else "unfinished")
print(try ZZ/6 else "composite")
print(try undefinedFunction 3 else "unknown")
print(try first {} else "empty")
print(try numgens "a" else "no method")
print(try 2x else "adjacent")
print(try leadMonomial 0_R else "zero")
print(try x/0 else "zero")
print(try sum{1,"a"} else "mixed")
print(try matrix{{x}} + M else "shapes")
print(liftable(1/2, ZZ), liftable(3_R, QQ), liftable(x, QQ))
print((7/2) // 2, (7/2) % (1/2))
