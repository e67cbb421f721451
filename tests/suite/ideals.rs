//! Operations on ideals, against their definitions and against each other.

use crate::support::{fails, finish, folder, gb, run};

pub const FIELDS: [&str; 4] = ["QQ", "ZZ/2", "ZZ/32003", "ZZ/(2^61 - 1)"];

/// A sum of terms in `variables`, with small coefficients and of these degrees.
pub fn random(rng: &mut fastrand::Rng, variables: &str, degrees: &[usize]) -> String {
    let term = |&degree: &usize| {
        let coefficient = rng.i32(-4..4) * 2 + 1;
        let factors = (0..degree)
            .map(|_| format!("*{}", rng.choice(variables.as_bytes()).map_or('1', |&v| v.into())));
        format!("({coefficient})*1_R{}", factors.collect::<String>())
    };
    format!("({})", degrees.iter().map(term).collect::<Vec<_>>().join(" + "))
}

/// Runs `laws` on random polynomials f, g, h and k of these degrees, over each field.
fn check_laws(rounds: usize, degrees: &[usize], laws: &str) {
    let mut rng = fastrand::Rng::with_seed(laws.len() as u64);
    let mut script = String::new();
    for field in FIELDS.iter().cycle().take(rounds) {
        script += &format!("K = {field}; R = K[x, y, z];\n");
        for name in ["f", "g", "h", "k"] {
            script += &format!("{name} = {};\n", random(&mut rng, "xyz", degrees));
        }
        script += laws;
    }
    run(&script);
}

#[test]
fn intersections_quotients_and_saturations_obey_their_laws() {
    let laws = "
        I = ideal(f x, g y); J = ideal(h, x - z); both = intersect(I, J);
        assert(isSubset(both, I) and isSubset(both, J) and isSubset(I * J, both));
        assert(intersect(ideal(f h), ideal(g h)) == ideal lcm(f h, g h));
        assert(isSubset((I : J) * J, I) and (I : x) : y == I : x y);
        assert((I : J) == (both : J) and isSubset(I, (I * J) : J));
        S = I; while S : x y != S do S = S : x y;
        assert(saturate(I, x y) == S and saturate(I, ideal(x, y)) == intersect(saturate(I, x), saturate(I, y)));
        assert(radicalMember(f + g, ideal(f^2, g^2)) and radicalMember(x y, I) == (S == 1));
        assert(eliminate(x, ideal I_*) == ideal(select(gb(I, Lex), p -> degree(x, p) <= 0) | {0_R}));
    ";
    check_laws(8, &[2, 1, 0], laws);
    check_laws(8, &[2, 2, 2], laws);
}

#[test]
fn helper_variables_never_collide() {
    run("R = QQ[t, t0, t1, t0', h, h'];
        assert(intersect(ideal(t + t0), ideal(t0' - t1)) == ideal((t + t0) * (t0' - t1)))
        assert(saturate(ideal((t0 - 1) * t0'), t0 - 1) == ideal t0')
        assert(implicitize {t0 => t0^2, t1 => t0^3} == ideal(t0^3 - t1^2))
        assert(latticeIdeal({{0, 0, 0, 0, 2, -1}}, R) == ideal(h^2 - h'))
        assert(#(syz {t0, t1, t0'}) == 3)");
}

#[test]
fn syzygies_vanish_and_generate() {
    // They generate just when, as linear forms in a, b, c, they give all the linear relations
    // among t·f, t·g and t·h, which an elimination finds.
    let laws = "
        L = {f x, g, h x + f y}; Z = syz L;
        assert all(Z, s -> sum(3, i -> s#i * L#i) == 0);
        E = K[t, a, b, c, x, y, z]; tags = {a, b, c}; squares = (ideal tags)^2;
        relations = eliminate(t, ideal apply(3, i -> tags#i - t * sub(L#i, E)) + ideal(t^2) + ideal(t) * ideal tags + squares);
        assert(relations == squares + ideal(apply(Z, s -> sum(3, i -> sub(s#i, E) * tags#i)) | {0_E}));
    ";
    check_laws(8, &[2, 1, 0], laws);
    check_laws(8, &[2, 2], laws);
}

#[test]
fn syzygies_of_forms_are_minimal() {
    let out = run("R = QQ[a, b, c, d];
        print apply({gens R, {b^2 - a c, b c - a d, c^2 - b d}, {a^2, b^3, a b + c d}, {a}, {0, a}, {}}, L -> #(syz L))");
    assert_eq!(out.out, "{6, 2, 3, 0, 1, 0}\n");
}

#[test]
fn hilbert_functions_count_standard_monomials() {
    let laws = "
        I = ideal(f, g x, h k); count = d -> #select(standardMonomials(d, I), m -> degree m == d);
        assert all(7, d -> hilbertFunction(d, I) == count d);
        P = hilbertPolynomial I; assert(P(20) == hilbertFunction(20, I));
        (N, D) = hilbertSeries I; T = (ring N)_0;
        assert(N(1) == degree I and degree D == krullDim I and codim I == 3 - krullDim I);
        assert((sum(9, d -> hilbertFunction(d, I) * T^d) * D - N) % ideal(T^9) == 0);
    ";
    check_laws(12, &[2, 2], laws);
    let out = run("R = QQ[x, y, z, MonomialOrder => Lex];
        print(degree ideal(x - y^3), degree ideal(x^(2^31 - 1)), hilbertFunction(10^12, ideal(z)), hilbertSeries ideal(1_R))
        print hilbertSeries ideal(x + y^2, y^2)
        print krullDim ideal gens(QQ[v_1..v_2000])");
    assert_eq!(out.out, "(3, 2147483647, 1000000000001, (0, 1))\n(T + 1, -T + 1)\n0\n");
}

#[test]
fn resultants_multiply_and_evaluate() {
    let laws = "
        F = x^3 + f; G = (y + 1) * x^3 + g; H = z x^5 + h;
        assert(resultant(F, G H, x) == resultant(F, G, x) * resultant(F, H, x));
        assert(resultant(F, G, x) == -resultant(G, F, x) and resultant(F G, F H, x) == 0);
        assert(resultant((x - y) * (x - z), H, x) == sub(H, x => y) * sub(H, x => z));
        assert(discriminant(F G, x) == discriminant(F, x) * discriminant(G, x) * resultant(F, G, x)^2);
        assert(diff(x, f g) == diff(x, f) * g + f * diff(x, g) and diff(x^2 y, H) == diff(x, diff(y, diff(x, H))));
    ";
    check_laws(8, &[2, 1, 0], laws);
}

#[test]
fn toric_ideals_are_kernels() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut script = String::new();
    for field in FIELDS.iter().cycle().take(24) {
        let mut row = || format!("{{{}}}", [(); 5].map(|()| rng.i32(-2..5).to_string()).join(", "));
        script += &format!(
            "A = {{{}, {}}}; R = {field}[a..e]; I = toricIdeal(A, R); E = {field}[s, t, a..e];
            side = (j, sign) -> s^(max(sign * A#0#j, 0)) * t^(max(sign * A#1#j, 0));
            assert(sub(I, E) == implicitize apply(5, j -> E_(j + 2) => (side(j, 1), side(j, -1))));\n",
            row(),
            row()
        );
    }
    run(&script);
}

#[test]
fn knapsacks_with_large_entries_have_few_generators() {
    run("A = {12223, 12224, 36674, 61119, 85569}; S = QQ[a..e]; I = toricIdeal({A}, S);
        assert(numgens I < 50);
        assert all(I_*, f -> #unique apply(exponents f, u -> sum apply(u, A, (p, q) -> p * q)) == 1);
        assert(dim(I + ideal a) == A#0 and dim(I + ideal e) == A#4)");
}

#[test]
fn the_fan_holds_the_basis_of_every_weight_once() {
    let laws = "
        I = ideal(f, g); F = groebnerFan I; U = universalBasis I;
        marked = G -> sort apply(toList G, p -> toString sub(leadMonomial p, R));
        assert(#(unique apply(F, marked)) == #F);
        assert all(F, G -> toString G == toString gb(ideal I_*, ordering G));
        for w in (1, 1, 1)..(3, 3, 3) do (
            o = Weights => apply(toList w, n -> n^3);
            assert member(marked gb(I, o), apply(F, marked));
            assert isGroebner(U, o));
    ";
    check_laws(6, &[2, 2, 1], laws);
}

#[test]
fn the_fans_picture_has_a_polygon_per_cone() {
    let scratch = folder(&[]);
    let script = r#"QQ[x, y]; drawFan(ideal(x^2 - y, x y - 1), "two.svg")
        QQ[x, y, z]; drawFan(ideal(y - x^2, z - x^3), "three.svg")"#;
    assert_eq!(finish(gb().current_dir(scratch.path()), script).status, 0);
    for (file, cones) in [("two.svg", 3), ("three.svg", 6)] {
        let picture = std::fs::read_to_string(scratch.path().join(file)).unwrap();
        assert_eq!(picture.matches("<polygon").count(), cones);
        assert!(!picture.contains("NaN"));
    }
}

#[test]
fn input_outside_a_domain_names_the_cause() {
    for (call, cause) in [
        ("hilbertSeries ideal(x^2 - y)", "not homogeneous"),
        ("eliminate({x y}, ideal x)", "not a variable"),
        ("toricIdeal({{1, 2, 3, 4}, {1}}, R)", "same length"),
        ("toricIdeal({{1, 2}}, R)", "each of the 4 variables"),
        ("toricIdeal({1, 2, 3, 4}, R)", "a row of integers"),
        ("latticeIdeal({{1, 1/2, 0, 0}}, R)", "an integer"),
        ("latticeIdeal({{2^40, -1, 0, 0}}, R)", "exponent"),
        ("implicitize {x => w, x => w^2}", "twice"),
        ("implicitize {x => (w, 0)}", "denominator"),
        ("discriminant(y, x)", "does not contain `x`"),
        ("drawFan(ideal x, \"never.svg\")", "two or three variables"),
    ] {
        let error = fails(&format!("R = QQ[w, x, y, z];\n{call}"));
        assert!(error.contains(cause), "{error}");
    }
}

/// Adjacent minors have embedded components of several dimensions. Modulo 3 the cubes are inseparable.
#[test]
fn components_of_larger_ideals_intersect_back() {
    let printed = run("R = ZZ/32003[v_1..v_15]; M = genericMatrix(R, 3, 5);
        I = ideal flatten table(2, 4, (i, j) -> det M^{i, i + 1}_{j, j + 1});
        L = primaryDecomposition I; assert(intersect L == I); print(#decompose I, #L);
        for K in {QQ, ZZ/3} do (
            K[x, y, z, s, t, u];
            I = ideal(x^3 - s, y^3 - t, z^3 - s t - u^3, u^9 - s^2 t);
            L = decompose I; assert all(L, P -> isPrime P and isSubset(I, P));
            print(#L, intersect L == I))");
    assert_eq!(printed.out, "(10, 19)\n(2, true)\n(1, false)\n");
}

/// The counts of cones are gfan's.
#[test]
fn fans_have_their_known_sizes() {
    run("R = QQ[a..j]; assert(#groebnerFan minors(2, matrix {{a, b, c, d, e}, {f, g, h, i, j}}) == 120);
        assert(#groebnerFan minors(2, matrix {{a, b, c}, {d, e, f}, {g, h, i}}) == 108);
        assert(#groebnerFan minors(2, matrix {{a, b, c, d, e}, {b, c, d, e, f}}) == 356);
        I = ideal(a + b + c + d, a b + b c + c d + d a, a b c + b c d + c d a + d a b, a b c d - e^4);
        assert(#groebnerFan I == 96)");
}

#[test]
fn large_monomial_ideals_need_no_engine() {
    run("R = QQ[a..h]; m = ideal vars R; I = trim(m^8) + m^9;
        assert(#gb I == binomial(15, 7) and numgens trim I == binomial(15, 7));
        assert(I : m == m^7 and degree I == binomial(15, 7))");
}
