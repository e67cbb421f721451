//! The textbook's functions against the engine, and what `explain`, `staircase` and `tex` promise.

use crate::support::{fails, finish, folder, gb, run};

/// Defines `systems`: small ideals that look random, the same in every run.
const SYSTEMS: &str = "
seed = 1;
next = n -> (seed = (seed * 1103515245 + 12345) % 2^31; (seed // 2^16) % n);
poly = R -> sum(3, i -> (next 7 - 3) * product(gens R, v -> v^(next 3)));
rings = {QQ[x, y], ZZ/2[x, y], ZZ/32003[x, y, MonomialOrder => Lex], ZZ/(2^89 - 1)[x, y]};
systems = flatten apply(rings, R -> apply(6, i -> apply(2 + next 2, j -> poly R)));
";

#[test]
fn the_textbook_road_reaches_the_engines_basis() {
    run(&format!(
        "{SYSTEMS}
        for F in systems do for o in {{GLex, GRevLex(y, x)}} do (
            B := buchberger(F, o);
            assert isGroebner B;
            assert(reducedBasis B == toList gb(F, o));
            assert(isGroebner(F, o) == (#B == #F));
            if dim ideal F < infinity then assert(#standardMonomials(F, o) == dim ideal F))"
    ));
}

#[test]
fn certificates_multiply_out() {
    run(&format!(
        "{SYSTEMS}
        proves = (f, F) -> (q := certificate(f, F); #q == #F and sum(#F, i -> q#i * F#i) == f);
        for F in systems do for g in gb F do assert proves(g, F);
        F = (cyclic(5, ZZ/32003))_*;
        assert proves(last gb F, F);
        a = first gens ring F#0;
        assert proves(a^15 + 122a^10 - 122a^5 - 1, F);
        F = (katsura 3)_*;
        assert proves(last gb F, F);
        for g in gb(F, Lex) do assert proves(g, F);
        R = QQ[v_1..v_200];
        assert proves(v_1 - v_200, {{v_1 v_200 - 1, 0_R, v_200^2 - 1}})"
    ));
}

#[test]
fn explanations_give_the_value_of_the_call() {
    let calls = [
        "divide(f, F)",
        "reduce(f, F, GLex)",
        "reduce(f, ideal F)",
        "f % ideal F",
        "isGroebner F",
        "buchberger(F, GLex)",
        "gb F",
        "member(f, ideal F)",
        "member(first append(toList gb F, f), ideal F)",
        "dim ideal F",
        "eliminate(first gens ring f, ideal F)",
        "solve join(F, apply(gens ring f, v -> v^3 - v))",
    ];
    let checks = calls.map(|call| format!("assert((explain({call}, Steps => 12)) === ({call}))"));
    run(&format!("{SYSTEMS}for F in systems do (f := poly ring F#0; {})", checks.join("; ")));
}

#[test]
fn every_spelling_of_a_call_has_the_same_explanation() {
    let page =
        |call: &str| run(&format!("R = QQ[x, y]; f = x y - 1; g = x^2 - y;\nexplain {call}")).out;
    for function in ["gb", "buchberger", "isGroebner"] {
        assert_eq!(page(&format!("{function}(f, g)")), page(&format!("{function} {{f, g}}")));
    }
    assert_eq!(page("dim(R/(f, g))"), page("dim ideal(f, g)"));
    assert_eq!(page("dim R"), page("dim ideal 0"));
}

#[test]
fn explain_gb_accounts_for_every_pair_once() {
    let out = run("explain gb(cyclic 4, Steps => infinity)").out;
    let elements = 4 + out.matches("New element").count();
    for (i, j) in (1..=elements).flat_map(|j| (1..j).map(move |i| (i, j))) {
        let mentions =
            ["S", "Skip "].map(|verb| out.matches(&format!("{verb}(g{i}, g{j})")).count());
        assert_eq!(mentions[0] + mentions[1], 1, "the pair ({i}, {j}) in\n{out}");
    }
}

#[test]
fn a_long_explanation_is_cut_off_and_keeps_its_value() {
    let out = run("R = QQ[x, y]\nexplain reduce(x^70, {x - y})").out;
    assert!(out.contains("cut off after 50 steps") && out.ends_with("\ny^70\n"), "{out}");
    assert!(
        !run("R = QQ[x, y]\nexplain reduce(x^70, {x - y}, Steps => 71)").out.contains("cut off")
    );
    let out = run("R = QQ[x, y, z]\nexplain isGroebner({x, y, z^2, z^2 + z}, Steps => 1)").out;
    assert!(out.contains("(g3, g4) is a witness"), "{out}");
}

#[test]
fn explain_solve_follows_each_root_to_its_solutions() {
    let page = |call: &str| run(&format!("R = QQ[x, y]\nexplain {call};")).out;
    for (call, lines) in [
        ("solve {x^2 - y, y^2 - y}", &["y = 0 or y = 1", "x = -1 or x = 1", "fewer than 4"][..]),
        ("solve {x y, x - 1, y - 1}", &["1 = 0"]),
        ("realSolutions {x^2 - y, y^2 - 1}", &["counts is y = 1.", "2 solutions in the reals"]),
        ("solve(katsura 6)", &["too large to show", "64 solutions"]),
        ("solve({x^2 - 1, y^2 - 1}, Steps => 2)", &["cut off after 2 steps", "4 solutions"]),
        ("eliminate(x, ideal(x y - 1))", &["only 0"]),
        ("eliminate(ideal y, {x})", &["stays as it is"]),
    ] {
        let page = page(call).replace('\n', " ");
        assert!(lines.iter().all(|line| page.contains(line)), "{page}");
    }
}

#[test]
fn mistakes_are_named() {
    for (code, message) in [
        ("certificate(x + y^2, ideal y)", "remainder is `x`"),
        ("reduceStep(x, y)", "no term of `x`"),
        ("reduceStep(x y, x, x)", "no term with the monomial `x`"),
        ("reduceStep(x y + x, y, x)", "`y` does not divide `x`"),
        ("standardMonomials(ideal(x^2, y^2), 1)", "standardMonomials(d: Integer"),
        ("solve({x^2 - 2, y}, 30)", "Digits"),
        ("solve(x^2 - 2, 30)", "Digits"),
        ("staircase(gb {x, y}, 10)", "an ordering or a string"),
        ("drawFan(ideal x, \"notes.gb\")", "`.svg`"),
        ("minimalBasis {x, x^2 + y}", "not a Gröbner basis"),
        ("standardMonomials ideal x", "powers of `y`"),
        ("standardMonomials ideal(x^1000000, y^1000000)", "too large"),
        ("multidegree 0_R", "no leading term"),
        ("buchberger({x, y}, matrixOrder {{-1, 0}, {0, -1}})", "not global"),
        ("explain leadTerm x", "can be explained"),
        ("explain 5 % 3", "can be explained"),
        ("explain gb({x}, Steps => 0)", "positive integer"),
        ("plot cyclic 3", "these are in 3"),
        ("plot 0_R", "whole plane"),
        ("plot(y - x^201)", "limit of 200"),
        ("plot sub(x, ZZ/7[x, y])", "over `QQ`"),
        ("plot(x, Window => (0, 1))", "four numbers"),
        ("plot(x, Window => (0, 1, 2, 2))", "y0 < y1"),
        ("plot(x, \"notes.gb\")", "`.svg`"),
        ("drawFan ideal x", "name a file"),
        ("staircase cyclic 4", "two or three variables"),
        ("staircase(ideal x, \"notes.gb\")", "`.svg`"),
    ] {
        let error = fails(&format!("R = QQ[x, y]\n{code}"));
        assert!(error.contains(message), "`{code}` gave {error}");
    }
}

#[test]
fn latex_takes_a_sequence_whole() {
    assert_eq!(run("R = QQ[x]\ntex(ideal x, 3)").out, "$(\\langle x\\rangle ,\\, 3)$\n");
}

#[test]
fn a_staircase_has_a_dot_for_each_standard_monomial() {
    let out = run("R = QQ[x, y]\nstaircase ideal(x^5, x^2 y^2, y^3)").out;
    let dots: usize =
        out.lines().filter(|line| line.contains('│')).map(|line| line.matches('●').count()).sum();
    assert_eq!(dots, 12);
    assert!(!out.contains('→') && run("R = QQ[x, y]\nstaircase ideal y").out.contains('→'));
}

#[test]
fn names_stay_text_in_pictures_and_latex() {
    let scratch = folder(&[]);
    let code = r#"R = QQ[a_"<&", b]; staircase(ideal product gens R, "odd.svg"); drawFan(b - 1, "fan.svg"); plot({R_0^2 - b, b}, "plot.svg"); tex R"#;
    let run = finish(gb().current_dir(scratch.path()), code);
    assert!(run.out.contains(r"\&") && !run.out.replace(r"\&", "").contains('&'), "{}", run.out);
    for file in ["odd.svg", "fan.svg", "plot.svg"] {
        let picture = std::fs::read_to_string(scratch.path().join(file)).unwrap();
        assert!(picture.contains("&lt;&amp;") && !picture.contains("<&"));
    }
}

#[test]
fn latex_comes_from_the_values() {
    for (code, latex) in [
        ("QQ[x, y]; x^12*y - y/3 + 1", r"x^{12}y - \frac{1}{3}y + 1"),
        ("QQ[x1, x_(1,2), α, b]; x1^2*x_(1,2)*α*b", r"x_{1}^{2}x_{1,2}\alpha b"),
        ("QQ[x', ab, c]; ideal(x'^2, ab*c)", r"\langle x^{\prime}{}^{2},\, \mathrm{ab}\,c\rangle"),
        ("factor 40", r"2^{3} \cdot 5"),
        ("ZZ/101[a]", r"\mathbb{Z}/101[a]"),
        ("QQ[x]; sub(x, last solve(10^42*x^2 - 2, Digits => 3))", r"1.41 \cdot 10^{-21}"),
        (
            "QQ[x]; {matrix {{1, x}, {-x, 2}}}",
            r"\{\left(\begin{array}{cc} 1 & x \\ -x & 2 \end{array}\right)\}",
        ),
        // Names that would look alike on paper, and names that are words of the printed form.
        ("QQ[alpha, beta]; alpha - beta", r"\alpha  - \beta"),
        ("QQ[alpha, α]; alpha - α", r"\mathrm{alpha} - \alpha"),
        ("QQ[alpha, α]; alpha", r"\mathrm{alpha}"),
        ("QQ[x1, x_1]; x1 - x_1", r"\mathrm{x1} - x_{1}"),
        ("QQ[t_(1,2), t_{1,2}]; sum gens oo", r"t_{(1,2)} + t_{\{1,2\}}"),
        ("{symbol pi, symbol π}", r"\{\mathrm{pi},\, \pi \}"),
        ("(QQ[symbol ii, symbol infinity]); sum gens oo", r"\mathrm{ii} + \mathrm{infinity}"),
    ] {
        let (before, last) = code.rsplit_once("; ").unwrap_or(("0", code));
        assert_eq!(run(&format!("{before}; texMath({last})")).out.trim_end(), latex, "{code}");
    }
    let steps = run("QQ[alpha, α]; tex explain compare(alpha, α)").out;
    assert!(steps.contains(r"Compare $\mathrm{alpha}$ with $\alpha$"), "{steps}");
}

#[test]
fn roots_that_print_alike_are_explained_apart() {
    let system = "ideal((y^2 - 2)*(y^2 - 2 - 10^-30), x - 10^30*(y^2 - 2))";
    let shown = run(&format!("R = QQ[x, y]; explain solve {system}")).out;
    assert_eq!(shown.matches("Put in").count(), 4, "{shown}");
}
