//! Solutions of every kind, put back into their equations and counted by other means.

use crate::ideals::random;
use crate::support::{fails, run};

/// Defines `check(I)`, which tests the solutions over QQ and gives how many there are, and how many real.
const CHECK: &str = "
    check = I -> (
        S := solve(I, Digits => 120); real := realSolutions(I, Digits => 120);
        assert all(S | real, s -> all(I_*, f -> abs sub(f, s) < 1/10^70));
        apart := (s, t) -> any(gens ring I, v -> abs(sub(v, s) - sub(v, t)) > 1/10^100);
        assert all(#S, i -> all(i, j -> apart(S#i, S#j)));
        assert(toString take(S, #real) == toString real);
        assert all(drop(S, #real), s -> any(gens ring I, v -> abs imaginaryPart sub(v, s) > 1/10^100));
        (#S, #real));
";

#[test]
fn hard_systems_are_counted_exactly() {
    for (system, counts) in [
        ("ideal(x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1)", "(5, 5)"),
        ("ideal(x^3 - x, y^3 - 4y, 4z^2 - 1)", "(18, 18)"),
        ("ideal(x^20 - 2*(10000x - 1)^2, y - x^2, z)", "(20, 4)"),
        ("ideal((x - 1)^2 + 1/10^60, y^2 - 2, z)", "(4, 0)"),
        ("(ideal(x^2 - 2, y^2 + x, z))^2", "(4, 2)"),
        // The last variable sees only the fatter of two points.
        ("intersect((ideal(x, y, z))^3, ideal(x - 1, y, z))", "(2, 2)"),
        ("ideal(x^3, y^2 - x^2, z - x)", "(1, 1)"),
        ("ideal(x^(10^9), y^2 + 1, z)", "(2, 0)"),
        ("ideal(x y - 1, x, z)", "(0, 0)"),
        ("cyclic 5", "(70, 10)"),
        ("katsura 4", "(16, 12)"),
    ] {
        let out = run(&format!("{CHECK}R = QQ[x, y, z];\nprint check({system})")).out;
        assert_eq!(out.trim(), counts, "{system}");
    }
}

#[test]
fn random_systems_have_as_many_solutions_as_their_radicals() {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut script = format!("{CHECK}R = QQ[x, y];\n");
    for _ in 0..25 {
        let [f, g, h, k] = [(); 4].map(|()| random(&mut rng, "xy", &[1, 1, 0]));
        script += &format!(
            "I = ideal((x^2 + {f}) * {g}^2, (y^2 + {h}) * {k});
            if krullDim I <= 0 then assert(first check I == dim radical I);\n"
        );
    }
    run(&script);
}

#[test]
fn solutions_modulo_p_are_those_that_a_search_finds() {
    let mut rng = fastrand::Rng::with_seed(8);
    let mut script = String::new();
    for p in [2, 3, 5, 7].repeat(6) {
        let [f, g, h] = [(); 3].map(|()| random(&mut rng, "xyz", &[2, 1, 1, 0]));
        let (low, high) = (-((p - 1) / 2), p / 2);
        script += &format!(
            "R = ZZ/{p}[x, y, z]; I = ideal(x^3 + {f}, y^3 + {g}, z^3 + {h});
            points = select(toList(({low}, {low}, {low})..({high}, {high}, {high})), (a, b, c) -> all(I_*, f -> f(a, b, c) == 0));
            assert(toString solve I == toString apply(points, (a, b, c) -> {{x => a, y => b, z => c}}));\n"
        );
    }
    script +=
        "R = ZZ/(2^127 - 1)[x, y]; I = ideal((x^2 - 4) * (x^2 + 1), (y^3 - x^3)^2); S = solve I;
        assert(#S == 6 and all(S, s -> all(I_*, f -> sub(f, s) == 0)))";
    run(&script);
}

#[test]
fn coordinates_print_exactly_or_to_their_digits() {
    for (code, printed) in [
        ("last solve {x^2 - 2, 3y - 1}", "{x => 1.41421356237310, y => 1/3}"),
        ("last solve({x^2 - 2, y - 10^20 x}, Digits => 3)", "{x => 1.41, y => 1.41e20}"),
        ("last solve {x^2 + x + 1, y}", "{x => -0.500000000000000 + 0.866025403784439*ii, y => 0}"),
        ("last solve({x^2 + 1/10^41, y^2 - 2}, Digits => 2)", "{x => 3.2e-21*ii, y => 1.4}"),
        ("last solve({x^2 - 1 + 1/10^30, y}, Digits => 4)", "{x => 1.000, y => 0}"),
        ("sub(y, first solve {x^2 + 3, 7^200 y - 3^300}) == 3^300/7^200", "true"),
        (
            "apply(solve {(x^2 - 2) * (x^2 - 3), (y - 1) * 10^80 - (x^2 - 2) * x}, s -> sub(y, s) === 1)",
            "{false, true, true, false}",
        ),
        // The order follows x, which differs far beyond the digits.
        (
            "apply(realSolutions {y^2 - 2, 10^90 * (x - 1) + y}, s -> sub(y, s) > 0)",
            "{true, false}",
        ),
        ("apply(solve {x^2 + 1, y^2 - 2}, s -> sub(y, s) < 0)", "{true, false, true, false}"),
        (
            "z = sub(x, last solve {x^2 - 2, y}); (z^2, 1/z, z^-2 + ii, abs(1 - z), z == 1)",
            "(2.00000000000000, 0.707106781186548, 0.500000000000000 + 1.00000000000000*ii, 0.414213562373095, false)",
        ),
    ] {
        assert_eq!(run(&format!("R = QQ[x, y];\n{code}")).out.trim(), printed, "{code}");
    }
}

#[test]
fn what_cannot_be_answered_names_the_cause() {
    for (code, cause) in [
        ("solve {x^2 - y}", "dimension 1"),
        ("solve {x - 1}", "`{y}`"),
        ("realSolutions sub(ideal(x, y), ZZ/5[x, y])", "`QQ`"),
        ("solve({x, y}, Digits => 0)", "`Digits`"),
        ("z^2 < 2", "`Digits`"),
        ("z^2 == 2", "`Digits`"),
        ("1/(z - z)", "`Digits`"),
        ("z * ii < 1", "only real numbers"),
        ("z^(10^12)", "limit"),
        ("solve {x^(10^9) - 2, y^(10^9) - 3}", "too large"),
    ] {
        let error = fails(&format!("R = QQ[x, y]; z = sub(x, last solve {{x^2 - 2, y}});\n{code}"));
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn equal_coordinates_can_be_ranked() {
    let printed = run("R = QQ[x, y];
        X = apply(realSolutions {x^2 - 2, y^2 - 3}, s -> sub(x, s));
        print(max X, min X); print sort({1} | reverse X);
        print max apply(solve {x^3 - 8, y}, s -> abs(sub(x, s) + 1));
        print min apply(solve {x^3 - 2, y}, s -> abs sub(x, s))");
    let expected = "(r, -r)\n{-r, -r, 1, r, r}\n3\n1.25992104989487\n";
    assert_eq!(printed.out, expected.replace('r', "1.41421356237310"));
}
