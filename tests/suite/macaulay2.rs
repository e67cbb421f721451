//! Macaulay2 files: what gb lacks is named, and quotient rings and gradings obey their laws.

use crate::support::{fails, finish, folder, gb, run, run_file};

#[test]
fn what_is_missing_is_named_even_under_try() {
    for (code, feature) in [
        ("Proj R", "sheaves"),
        ("newPackage \"Graphs\"", "packages"),
        ("Grassmannian(1, 3)", "rings over `ZZ`"),
        ("options gb", "`options` for a builtin"),
        ("R * R := (f, g) -> 0", "methods of your own"),
        ("(new Type).GlobalAssignHook = print", "of a type"),
        ("select(\".\", \"é\")", "cuts a character"),
        ("GF(2, 21)", "more than 2^20 elements"),
        ("ZZ[t]", "rings over `ZZ`"),
        ("R[t]", "rings over polynomial rings"),
        ("ideal(4, 6)", "ideals of `ZZ`"),
        ("RR[t]", "floating-point"),
        ("t = pi", "floating-point"),
        ("QQ[s, t, SkewCommutative => true]", "noncommutative"),
        ("gb(ideal x, PairLimit => 2)", "option `PairLimit`"),
        ("integralClosure R", "`integralClosure`"),
        ("binomial(1/2, 2)", "floating-point"),
        ("\"é\"#0", "beyond ASCII"),
        ("inverse map(R, R)", "`inverse` for a ring map"),
        ("(ideal x)_{0}", "`_` for an ideal and a list"),
        ("sheaf image vars R", "sheaves"),
        ("inducedMap(R^1, image vars R)", "maps between"),
        ("sort(vars R, DegreeOrder => Ascending)", "option `DegreeOrder`"),
    ] {
        let run = run_file("script.m2", &format!("R = QQ[x, y]\ntry ({code}) else print 0\n"));
        assert_eq!((run.status, run.out.as_str()), (1, ""), "{code}");
        let is_named = run.err.contains("does not have Macaulay2's") && run.err.contains(feature);
        assert!(is_named, "{code}: {}", run.err);
    }
}

#[test]
fn try_passes_on_other_errors_where_macaulay2_has_a_value() {
    for code in [
        "7 // 0",
        "x % 0",
        "2^(1/2)",
        "infinity - infinity",
        "take(\"abc\", 1)",
        "R.cache = 1",
        "apply({7}, n -> n // 0)",
    ] {
        let script = format!("R = QQ[x, y]\ntry (try ({code})) else print 0\n");
        let run = run_file("script.m2", &script);
        assert_eq!((run.status, run.out.as_str()), (1, ""), "{code}");
    }
    assert_eq!(run("try 7 // 0 else 5").out, "5\n");
}

#[test]
fn what_ignores_the_relations_is_refused_in_a_quotient_ring() {
    for call in [
        "factor(x y)",
        "gcd(x, y)",
        "gcd {x, y}",
        "eliminate(x, I)",
        "resultant(x, x + y, x)",
        "spoly(x, y)",
        "reduce(x, {y})",
        "divide(x, {y})",
        "isGroebner {x, y}",
        "gb(I, Lex)",
        "syz {x, y}",
        "solve I",
        "homogenize(I, y)",
        "groebnerFan I",
        "toricIdeal({{1, 1}}, Q)",
    ] {
        let error = fails(&format!("Q = QQ[x, y]/(x^2 - y^3)\nI = ideal x\n{call}"));
        assert!(error.contains("in a quotient ring"), "{call}: {error}");
    }
}

#[test]
fn a_quotient_ring_agrees_with_its_preimages() {
    let laws = "
        R = ZZ/101[x, y, z]
        for seed to 4 do (
            setRandomSeed seed;
            (a, b, c) := (random(1, R), random(2, R), random(1, R) + 1);
            J := ideal(a*b, a^2*c);
            Q := R/J;
            (f, g) := (promote(a, Q), promote(b*c, Q));
            assert(lift((f + g)^3, R) == (a + b*c)^3 % J);
            assert(lift(ideal g : f, R) == (J + ideal(b*c)) : a);
            assert(lift(intersect(ideal f, ideal g), R) == intersect(J + a, J + b*c));
            assert(krullDim ideal g == krullDim(J + b*c));
            assert(ideal gens gb ideal(f, g) == ideal(f, g));
            M := matrix {{f, g}};
            assert(M * syz M == 0 and M * (f^2 // M) == f^2));
        print \"done\"";
    assert_eq!(run(laws).out, "done\n");
}

#[test]
fn graded_counts_agree_with_graded_bases() {
    let laws = "
        R = ZZ/101[x, y, z, Degrees => {1, 2, 3}]
        I = ideal(random(4, R), random(6, R))
        for d to 14 do assert(hilbertFunction(d, I) == numcols basis(d, R/I))
        for d to 7 do assert(hilbertFunction(d, R) - hilbertFunction(d, I) == numcols basis(d, I))
        assert(homogenize(ideal(y - 1, z - y), x) == ideal(y - x^2, z - x^3))
        numgens trim(I + I^2), degree I";
    assert_eq!(run(laws).out, "(2, 24)\n");
}

#[test]
fn macaulay2s_forms_work_in_gbs_own_text() {
    let script = "
        R = QQ[x, y]
        ideal(vars R, x^2), ideal(x y, vars R)
        ideal \"x2 - y\", diff_x x^3, (ZZ/5)(monoid R)
        sort {\"x10\", \"x9\"}, sort {0_R, -1_R}, #\"é\", binomial(1/2, 2)";
    let expected = "(ideal(x, y, x^2), ideal(x*y, x, y))\n(ideal(x^2 - y), 3*x^2, ZZ/5[x, y])\n";
    assert_eq!(run(script).out, format!("{expected}({{\"x9\", \"x10\"}}, {{-1, 0}}, 1, -1/8)\n"));
}

#[test]
fn end_stops_only_its_own_text() {
    let files = folder(&[
        ("main.m2", "load \"part.m2\"\nprint n\nprint value \"1\\nend\\n2\"\nend--\nprint 2\n(("),
        ("part.m2", "n = 1\nend;\nrestart\nn = 2"),
        ("last.gb", "end = 3\nend\nerase symbol end\nend\n\"never closed"),
    ]);
    let run = finish(gb().current_dir(files.path()).args(["main.m2", "last.gb"]), "");
    assert_eq!((run.status, run.out.as_str(), run.err.as_str()), (0, "1\nnull\n3\n", ""));
}

#[test]
fn files_are_read_as_they_are_and_needed_once() {
    let files = folder(&[
        ("main.m2", "needs \"part.m2\"\nneeds \"part.m2\"\nprint(#get \"part.m2\")"),
        ("part.m2", "print 1\r\n"),
    ]);
    assert_eq!(finish(gb().current_dir(files.path()).arg("main.m2"), "").out, "1\n9\n");
}

#[test]
fn a_missing_package_is_an_error_only_where_it_may_be_used() {
    let loading = "needsPackage \"Graphs\"\nloadPackage \"Posets\"\nexport {\"f\"}\n";
    let run = run_file("script.m2", &format!("{loading}print(try error \"mine\" else 1)"));
    assert_eq!((run.status, run.out.as_str()), (0, "1\n"));
    assert!(run.err.contains("`Graphs`") && run.err.contains("`Posets`"), "{}", run.err);
    for code in ["graph {}", "apply({1}, graph)", "new Graph from {}", "det {1}"] {
        let run = run_file("script.m2", &format!("{loading}try ({code}) else print 0"));
        assert_eq!((run.status, run.out.as_str()), (1, ""), "{code}");
        assert!(run.err.contains("may belong to `Graphs` or `Posets`"), "{code}: {}", run.err);
    }
}

#[test]
fn what_is_not_known_of_local_ideals_is_refused_in_macaulay2_text_alone() {
    let ring = "S = QQ[s]; R = QQ[x, y, Weights => {-1, -1}, Global => false]
        I = ideal(x - x^2, y); M = matrix {{1 - x}}\n";
    let questions = "I : x; res I; dim coker M; Hom(I, I); prune coker M; coker M == 0; \
        saturate I; intersect {I, I}; intersect(x, y); radical I; decompose I; \
        isPrime I; primaryDecomposition I; eliminate(x, I); trim I; mingens I; \
        monomialIdeal I; hilbertFunction(1, I); hilbertSeries I; poincare I; \
        basis(1, I); homogenize(I, y); independentSets I; R/I; R/{x - x^2}; \
        x // M; M % M; M^-1; inverse M; syz M; ker M; image M == R^1; \
        ker map(R, S, {x}); preimage(map(S, R), ideal s); x % (1 - x); ann I";
    for question in questions.split("; ") {
        let run = run_file("script.m2", &format!("{ring}try ({question}) else print 0"));
        assert_eq!((run.status, run.out.as_str()), (1, ""), "{question}");
        assert!(run.err.contains("not global"), "{question}: {}", run.err);
    }
    let formal =
        "print(numgens(I*I + I), det(M*M), rank M, degree(x*y), dim R, dim sub(I, QQ[x, y]))";
    let expected = "(6, 1 - 2*x + x^2, 1, {2}, 2, 0)\n";
    assert_eq!(run_file("script.m2", &format!("{ring}{formal}")).out, expected);
    assert_eq!(run(&format!("{ring}ideal(1 - x) == 1, krullDim I")).out, "(false, 0)\n");
}

#[test]
fn values_from_a_macaulay2_file_work_in_gbs_own_text() {
    let files = folder(&[("conic.m2", "R = QQ[x, y, z]\nP = hilbertPolynomial ideal(x*z - y^2)")]);
    let script = "load \"conic.m2\"\nP(10), P == P";
    assert_eq!(finish(gb().current_dir(files.path()), script).out, "(21, true)\n");
}
