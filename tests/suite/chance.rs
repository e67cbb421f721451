//! What is printed does not depend on the random choices, and a proof catches unlucky ones.

use crate::support::{finish, gb, run};

const CHOICES: &str = r#"
R = QQ[x, y, z];
S = solve {x^2 + y^2 + z^2 - 3, x y z - 1/2, x^2 y^2 + y^2 z^2 + z^2 x^2 - 2}
for s in S list sub(x y z - 1/2, s)
solve({4x^2 - 2x + 1, (y^2 - 2)^2, z^2 + 1}, Digits => 1)
factor((x^4 - y^4)(x y - z^2 + 1)(x^2 + z)^2)
gcd((x y + z + 1)^3 (x - 5y), (x y + z + 1)^2 (x + 7z))
P = decompose ideal(x^2 - 2, y^2 - 2, z^4 - 4)
for p in P list isCertified gb p
primaryDecomposition ideal(x^2 (y^2 - 2), x y (z^2 - 2)^2, (y^2 - 2)^2 (z^2 - y^2))
R = ZZ/3[x, y, z];
primaryDecomposition ideal(x^9 - x, (y^2 + 1)^2 x, z^2 + 1)
factor(x^26 - y^26)
gb(katsura(5, ZZ/2), Strategy => F4)
"#;

#[test]
fn every_seed_prints_the_same() {
    let first = run(CHOICES).out;
    for seed in ["1", "2", "3", "18446744073709551615"] {
        assert_eq!(finish(gb().args(["--seed", seed]), CHOICES).out, first, "{seed}");
    }
}

/// The large coefficient, less 1, is the product of the first two primes that this seed draws.
#[test]
fn a_wrong_basis_is_replaced_with_a_note() {
    let start =
        "R = QQ[x, y]; I = ideal(x - y, x - 925798072548095574 y - 1); gb(I, Strategy => F4)\n";
    for proof in ["#gb(I, Certify => true)", "#gb(I, Strategy => Buchberger)", "2 * #solve I"] {
        let script = format!("{start}{proof}\n#gb I\nmember(1, I)");
        let run = finish(gb().args(["--seed", "11"]), &script);
        assert_eq!(run.out, "{1}\n2\n2\nfalse\n", "{proof}");
        assert!(run.err.contains("found a wrong basis"), "{proof}: {}", run.err);
    }
}

#[test]
fn a_basis_is_proved_for_one_ideal() {
    let script = "I = katsura 6; G = gb I; H = gb(G, Certify => true);
        (isCertified H, isCertified G, isCertified gb I)
        gb(I, Certify => true); (isCertified G, isCertified gb I)";
    assert_eq!(run(script).out, "(true, false, false)\n(true, true)\n");
    let script = "I = katsura 6; gb I; (isCertified gb(trim I, Certify => true), isCertified gb I)";
    assert_eq!(run(script).out, "(true, false)\n");
}
