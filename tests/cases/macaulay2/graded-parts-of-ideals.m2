-- `basis(d, I)` maps into I, so its columns stand for members of I.
R = QQ[x, y]
B = basis(2, ideal x)
print gens image B
print ideal image B
print super(2*B)
print super(B + B)
print super(B_{0})
print super(B * matrix {{1_R}, {1}})
print super(B | basis(3, ideal x))
print super matrix B
print entries(B_0)
C = basis(2, ideal(x, y))
print rank C
print numgens ker C
print apply(4, d -> hilbertFunction(d, coker C))
