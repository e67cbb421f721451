-- Methods, options and a type with its own operators.
-- Each printed value is Macaulay2's, in gb's printed form.
area = method(Options => {Scale => 1, Verbose => false})
area(ZZ) := o -> r -> o.Scale * r^2
area(ZZ, ZZ) := ZZ => o -> (a, b) -> o.Scale*a*b
area List := o -> L -> apply(L, r -> area(r, o))
print(area(3, Scale => 2), area(2,5), area({1,2}, Scale => 10))
g = {N => 2} >> o -> x -> x^(o.N)
print(g(3, N => 3))
Pt = new Type of HashTable
pt = (a,b) -> new Pt from {"x" => a, "y" => b}
Pt + Pt := (p,q) -> pt(p#"x"+q#"x", p#"y"+q#"y")
ZZ * Pt := (n,p) -> pt(n*p#"x", n*p#"y")
- Pt := p -> (-1)*p
print(Pt == Pt := (p,q) -> p === q)
print(sum{pt(1,2), pt(3,4), -pt(1,1)})
print(pt(1,2) != pt(1,3))
toString Pt := p -> "pt"
print(toString pt(1,2))
dim Pt := p -> 0
print(dim pt(1,1))
Pt ? Pt := (p,q) -> p#"x" ? q#"x"
print(sort{pt(3,1), pt(1,2)})
