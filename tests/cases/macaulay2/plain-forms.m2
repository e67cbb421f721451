-- Forms and options that need no new mathematics. The output is Macaulay2's.
print(({a, b} -> a + b)(2, 3))
print(({a} -> #a){7, 8, 9})
use QQ[x, y]
print numgens ring x
print(0. + 1 == 1 and 2.*3 == 6)
print(#(c_(1,(1,1))..c_(2,(2,3))))
print member(((0, 1), 1), (set {0, 1})^**3)
print member(1 : 0, (set {0, 1})^**1)
T = new Type of HashTable; T.synonym = "thing"; T#"size" = 2
print(T.synonym | T#"size" | toString(T.?other))
t = timing 6*7
print(t#1 + (elapsedTiming 1)#1)
print(instance(t, Time) and t#0 >= 0 and cpuTime() >= 0)
collectGarbage()
TEST /// error "not run" ///
print((options({Depth => 3} >> o -> n -> n)).Depth)
print(options(n -> n) === null)
f = method(Binary => true, Options => {Extra => 1})
f(ZZ, ZZ) := o -> (m, n) -> m + n + o.Extra
print f(1, 2, 3, Extra => 10)
G = Grassmannian(2, 5, CoefficientRing => QQ)
print concatenate between(" ", apply({numgens G, dim G, degree G}, toString))
print(G_* == first entries gens gb G)
print(Grassmannian(1, 3, QQ[u_0..u_5]) == ideal(u_2*u_3 - u_1*u_4 + u_0*u_5))
R = QQ[x, y]
print isHomogeneous map(R, R, {x^2, y^2})
phi = map(R, R, {x^2, y^2}, DegreeMap => d -> 2*d)
print(isHomogeneous phi and isHomogeneous(phi * phi))
print(#independentSets(ideal(x*y), Limit => 0))
print(#terms hilbertSeries(QQ[x, y, Heft => {2}], Order => 4))
print degreeLength newRing(QQ[x, y, Degrees => {2, 3}], DegreeRank => 2)
if true then end
This is never read (
