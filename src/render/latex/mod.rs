//! LaTeX, which needs only the packages `amsmath` and `amssymb`.
//!
//! No character of the input reaches the output unescaped.

mod formula;
mod names;

pub(crate) use formula::{Typesetter, math};

const GREEK: &[(char, &str)] = &[
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ϵ', "epsilon"),
    ('ε', "varepsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('ϕ', "phi"),
    ('φ', "varphi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('ς', "varsigma"),
    ('ϑ', "vartheta"),
    ('ϱ', "varrho"),
    ('ϖ', "varpi"),
    ('ϰ', "varkappa"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// The Greek letters that TeX has no name for, and the Latin ones that look the same.
const ALIKE: [&str; 2] = ["ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo"];

/// Signs as they are typed and as they are typeset. Any other stands for itself.
const SIGNS: &[(&str, &str)] = &[
    ("{", r"\{"),
    ("}", r"\}"),
    (",", r",\,"),
    ("⟨", r"\langle "),
    ("⟩", r"\rangle "),
    ("QQ", r"\mathbb{Q}"),
    ("ZZ", r"\mathbb{Z}"),
    ("infinity", r"\infty "),
    ("ii", r"\mathrm{i}"),
    ("=>", r"\Rightarrow "),
    ("!=", r"\ne "),
    ("<--", r"\leftarrow "),
    ("++", r"\oplus "),
    ("...", r"\dots "),
    ("…", r"\cdots "),
    ("⋮", r"\vdots "),
    ("●", r"\bullet "),
    ("·", r"\cdot "),
    ("→", r"\rightarrow "),
    ("↑", r"\uparrow "),
    ("−", "-"),
    ("×", r"\times "),
    ("≤", r"\le "),
    ("≥", r"\ge "),
];

/// A whole file around `body`.
pub(crate) fn document(body: &str) -> String {
    format!(
        "\\documentclass{{article}}\n\\usepackage{{amsmath,amssymb}}\n\\begin{{document}}\n\\raggedright\n{}\n\\end{{document}}",
        body.trim_end()
    )
}

/// Any text, for text mode.
pub(crate) fn text(words: &str) -> String {
    let mut out = String::new();
    for letter in words.chars() {
        match letter {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => out.extend(['\\', letter]),
            '\\' => out += r"\textbackslash{}",
            '^' => out += r"\textasciicircum{}",
            '~' => out += r"\textasciitilde{}",
            '<' => out += r"\textless{}",
            '>' => out += r"\textgreater{}",
            '|' => out += r"\textbar{}",
            '"' => out += r"\texttt{\char34}",
            // Groups keep TeX from joining two signs into a third.
            '`' => out += "{}`",
            '-' if out.ends_with('-') => out += "{}-",
            _ if letter.is_whitespace() => out.push(' '),
            '!'..='z' => out.push(letter),
            // The accented letters that the default fonts have.
            'À'..='ÿ' if !"ÐÞðþ×÷".contains(letter) => out.push(letter),
            _ => {
                let sign = SIGNS.iter().find(|sign| sign.0.starts_with(letter));
                let alike = ALIKE[0].chars().zip(ALIKE[1].chars()).find(|pair| pair.0 == letter);
                out += &match (GREEK.iter().find(|greek| greek.0 == letter), sign, alike) {
                    (Some((_, name)), ..) => format!("$\\{name}$"),
                    (_, Some((_, sign)), _) => format!("${sign}$"),
                    (.., Some((_, latin))) => latin.to_string(),
                    _ => format!("{{[U+{:04X}]}}", u32::from(letter)),
                }
            }
        }
    }
    out
}
