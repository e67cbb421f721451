-- Idioms with tables, sets and tallies.
-- Each printed value is Macaulay2's, in gb's printed form.
H = new MutableHashTable
for i from 1 to 20 do (k := #factor i; if H#?k then H#k = append(H#k, i) else H#k = {i})
print(new HashTable from H)
print(sort keys H)
t = tally apply(20, i -> i^2 % 7)
print(t#1, t_5)
print(sum values t)
print(t - tally{1,1})
print(t + t)
print(elements tally {1,1})
print((i -> i%2) \ t)
print(set{1,2}/(i->i+1), minus \ set{1,2})
print(set{1,2} === set{2,1})
print(set{1,2} * set{2,3}, #(set{1,2}+set{5}))
print((set{1})#?1)
print(applyKeys(hashTable{1=>2,3=>4}, k -> 0, plus))
print(merge(hashTable{1=>2}, hashTable{1=>3}, max))
print(select(hashTable{1=>2,3=>5}, odd))
P = hashTable{symbol name => "p", symbol deg => 3}
print(P.deg, P.?foo)
