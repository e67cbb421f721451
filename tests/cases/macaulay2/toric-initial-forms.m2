-- A toric curve, with its multigrading and its initial forms.
-- Each printed value is Macaulay2's, in gb's printed form.
A = matrix{{1,1,1,1},{0,1,3,4}}
K = gens ker A
print(A*K == 0)
R = QQ[x_1..x_(numcols A)]
toBin = v -> R_(apply(v, e -> max(e,0))) - R_(apply(v, e -> max(-e,0)))
I = saturate(ideal apply(entries transpose K, toBin), product gens R)
print(gens gb I)
S = QQ[gens R, Degrees => entries transpose A]
J = sub(I, S)
print(degrees J)
print(basis({2,4}, S))
print(hilbertFunction({2,4}, J))
print(degree(x_1*x_4))
W = QQ[gens R, MonomialOrder => {Weights => {1,0,0,2}}, Global => false]
print(leadTerm(1, sub(I, W)))
W2 = QQ[gens R, Weights => {1,0,0,1}]
print(ideal leadTerm(1, sub(I, W2)))
print(rank A, A_1, A_(1,2), A^{0})
print(A * vector{1,0,0,1})
