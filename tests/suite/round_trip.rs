//! Printing a value and reading the text gives the value back.

use fastrand::Rng;

use crate::support::run;

const FIELDS: &[&str] = &["QQ", "ZZ/2", "ZZ/101", "ZZ/2147483647", "ZZ/(2^89 - 1)"];
const VARIABLES: &[&str] =
    &["x, y, z", "e, E, x1", "t_1..t_3", "m_(1,1), m_(1,2), m_(-1)", "α, a', a_2", "a, a_1, e5"];
const ORDERINGS: &[&str] = &[
    "Lex",
    "GLex",
    "GRevLex",
    "Eliminate 2",
    "Weights => {2, 0, 1}",
    "{Weights => {1, 2}, Lex}",
    "{Lex => 1, GRevLex => 2}",
    "matrixOrder {{1, 1, 1}, {0, 0, -1}, {0, 2, 0}}",
];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

/// Its denominator is a unit in every field above.
fn number(rng: &mut Rng) -> String {
    format!("({})^{}/{}", rng.i32(-30..30), rng.u8(1..20), pick(rng, &["1", "1", "3", "35"]))
}

fn polynomial(rng: &mut Rng) -> String {
    let term = |_| {
        format!(
            "{}*R_0^{}*R_1^{}*R_2^{}",
            number(rng),
            rng.u8(..3),
            rng.u8(..2),
            rng.u32(..2) * rng.u32(..1 << 31)
        )
    };
    (0..4).map(term).collect::<Vec<_>>().join(" + ")
}

fn value(rng: &mut Rng, depth: u8) -> String {
    let several = |rng: &mut Rng| {
        (0..rng.u8(..4)).map(|_| value(rng, depth - 1)).collect::<Vec<_>>().join(", ")
    };
    match rng.u8(..if depth == 0 { 6 } else { 9 }) {
        0 => number(rng),
        1 => format!("R_0 + {}", polynomial(rng)),
        2 => format!("ideal({}, {}, 0)", polynomial(rng), polynomial(rng)),
        3 => pick(
            rng,
            &[
                "true",
                "null",
                "infinity",
                "-infinity",
                "symbol q",
                "QQ",
                "ZZ/7",
                "dim",
                "R",
                "Lex(R_2, R_0, R_1)",
            ],
        )
        .into(),
        4 => pick(
            rng,
            &[r#""""#, r#""a \"b\" \\ -- c""#, r#""two\nlines\tand é""#, r#"///raw \n "x"///"#],
        )
        .into(),
        5 => format!("({})", pick(rng, ORDERINGS)),
        6 => format!("{{{}}}", several(rng)),
        7 => format!("toSequence {{{}}}", several(rng)),
        _ => format!("(({}) => ({}))", value(rng, depth - 1), value(rng, depth - 1)),
    }
}

#[test]
fn printing_then_reading_gives_the_value_back() {
    let mut rng = Rng::with_seed(4);
    let mut script = String::new();
    for _ in 0..400 {
        let [field, variables, ordering] =
            [FIELDS, VARIABLES, ORDERINGS].map(|choices| pick(&mut rng, choices));
        script += &format!(
            "R = {field}[{variables}, MonomialOrder => {ordering}];\nv = {{{}}};\n",
            value(&mut rng, 3)
        );
        script += "if value toString v =!= v then error toString v\n";
        script += "G = gb {R_0^2 - R_1/3, R_1*R_2 - 5}; assert(value toString G == G)\n";
    }
    assert_eq!(run(&(script + "print \"all\"")).out, "all\n");
}
