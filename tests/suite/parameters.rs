//! Parameters and fractions, against the values that they stand for.

use crate::support::{fails, run, run_file};

/// Random ideals over parameters, and points at which to look at them.
const PRELUDE: &str = "
setRandomSeed 1;
small = () -> random 5 - 2;
coefficientOf = () -> small() + small() * a + (random 2) * small() * b + (random 4 // 3) * a * b;
term = () -> coefficientOf() * x^(random 3) * y^(random 2);
system = () -> ideal(term() + term() + x y, term() + term() + term() + y);
";

#[test]
fn a_basis_specializes_to_the_basis_at_random_points() {
    for field in ["QQ", "ZZ/1000003"] {
        for ordering in ["GRevLex", "Lex"] {
            let code = format!(
                "R = ({field})(a, b)[x, y, MonomialOrder => {ordering}]; {PRELUDE}
                all(1..12, n -> (
                    I := system(); p := {{a => random(10^6), b => random(10^6)}};
                    sub(toList gb(I, Strategy => F4), p) == toList gb sub(I, p)))"
            );
            assert_eq!(run(&code).out, "true\n", "{field} {ordering}");
        }
    }
}

#[test]
fn one_case_holds_at_each_point_and_gives_a_minimal_basis_there() {
    for (field, ordering) in [("QQ", "GRevLex"), ("ZZ/5", "Lex"), ("ZZ/2", "GRevLex")] {
        let code = format!(
            "R = ({field})(a, b)[x, y, MonomialOrder => {ordering}]; {PRELUDE}
            grid = flatten for j from -2 to 2 list for k from -2 to 2 list {{a => j, b => k}};
            holds = (C, p) -> all(C#0, e -> sub(e, p) == 0) and all(C#1, n -> sub(n, p) != 0);
            isRight = (G, J) -> all(G, g -> member(g, J)) and
                apply(G, leadMonomial) == apply(toList gb J, leadMonomial);
            all(1..8, n -> (
                I := system(); S := groebnerSystem I;
                S#0#0 == {{}} and all(grid, p -> (
                    found := select(S, C -> holds(C, p));
                    #found == 1 and isRight(sub(found#0#2, p), sub(I, p))))))"
        );
        assert_eq!(run(&code).out, "true\n", "{field} {ordering}");
    }
}

#[test]
fn values_print_and_mix_as_the_book_says() {
    let prelude = "R = QQ(a, b)[x, y]; f = (a + 1) x^2 - a/(a - 1)*y;\n";
    for (code, printed) in [
        ("x - (a + 1) y - a - 1/(a b)", "x - (a + 1)*y - (a^2*b + 1)/(a*b)"),
        ("x - a - b", "x - a - b"),
        ("tex f", r"$(a + 1)x^{2} - \frac{a}{a - 1}y$"),
        ("sub(f, {a => 3, x => 1, y => 2}) < 2", "true"),
        ("sub(a x + b, {a => 1/x, b => y})", "y + 1"),
        ("sub(matrix {{a, x}, {1/b, y}}, b => 2)", "matrix {{a, x}, {1/2, y}}"),
        ("diff(a, f)", "x^2 + 1/(a^2 - 2*a + 1)*y"),
        ("numerator(a/b) * x + denominator(a/b)", "a*x + b"),
        ("ring(a/x)", "(QQ(a, b))(x, y)"),
        ("sub(a x + b, QQ[a, b, x])", "a*x + b"),
        ("ker map(R, QQ(a, b)[u, v], {a x, b x^2})", "ideal(u^2 - a^2/b*v)"),
        ("hilbertFunction(2, ideal(a x^2 - y^2))", "2"),
        ("factor((a^2 - 1)/(2b))", "1/2*(a - 1)*(a + 1)/b"),
        ("solve({x y - a}, {y})", "{{y => a/x}}"),
        ("solve({(x - a)(x - b)/(x - y), y - b}, Certify => true)", "{{x => a, y => b}}"),
        ("isCertified gb ideal(a x^2 - y, y^2 - b x)", "true"),
        ("diff(a, matrix {{a^2 x}})", "matrix {{2*a*x}}"),
        ("#groebnerSystem {b x - (a + 1) y, b (x - a) - (1 - a) y}", "3"),
        ("dim ideal((a x + b y + 1)^9 - x, (b x - y + a)^9 + y)", "81"),
        ("QQ[u, v]; jacobian matrix {{u/v}}", "matrix {{1/v}, {-u/v^2}}"),
        ("QQ[u, v]; sub(1/u, matrix {{v, u}}), support(1/u)", "(1/v, {u})"),
        ("QQ(s)(t)[z]; #groebnerSystem(s t z)", "3"),
    ] {
        assert_eq!(run(&format!("{prelude}{code}")).out.trim_end(), printed, "{code}");
    }
}

#[test]
fn each_refusal_names_its_cause() {
    for (code, cause) in [
        ("QQ(a)[a, x]", "both a variable and a parameter"),
        ("QQ(a)(a)", "both a variable and a parameter"),
        ("QQ(a)[x]; sub(x/(a - 1), a => 1)", "becomes 0"),
        ("QQ(a); 1/(a - a)", "division by zero"),
        ("QQ(a); QQ(b); a + b", "different fields"),
        ("QQ(a)[x]; sub(x/a, QQ[a, x])", "no image"),
        ("QQ[x, y]; gb {x/y}", "`saturate`"),
        ("QQ(a); a^(2^30) * a^(2^30)", "exponent"),
        ("ZZ(a)", "`QQ(a, b)`"),
        ("QQ[a][x]", "`QQ(a, b)[x, y]`"),
    ] {
        assert!(fails(code).contains(cause), "{code}");
    }
}

#[test]
fn macaulay2_text_keeps_fractions_and_scales_them_to_integers() {
    let text = "R = QQ[x, y]; q = (x/3 - y)/(-2*x/5 + 4*y)
        print {numerator q, denominator q, degree(x/y^3), ring(x^2/x) === frac R, ring x === R}";
    assert_eq!(run_file("a.m2", text).out, "{-5*x + 15*y, 6*x - 60*y, {-2}, true, true}\n");
}
