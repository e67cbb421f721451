print vector {1..3}
print vector {1, 2:0}
R = QQ[x, y]
W = mutableMatrix map(R^1, R^1, 0)
W_(0,0) = x^2
print degrees source matrix W
-- A column that becomes zero keeps its degree.
print degrees source(vars R % x)
print degrees source sub(vars R, x => 0)
Q = R/x
print degrees source(vars R ** Q)
print hilbertFunction(0, ker(vars R ** Q))
