-- The nearest method is called, be it the user's or a builtin one.
Thing == Thing := (a, b) -> "mine"
Thing | Thing := (a, b) -> "mine"
dim Thing := a -> 42
R = QQ[x, y]
print("a" == "a", "a" == 1, "a" | "b", true | "b", dim ideal x, dim "x")
