//! The values that single tokens spell.

use dashu_int::IBig;

use super::{Decimal, Name, Node, Token, Variable};

pub(super) fn literal(token: Token, text: &str) -> Node {
    match token {
        Token::Integer => Node::Integer(integer(text)),
        Token::Superscript => Node::Integer(integer(&small_digits(text, "⁰¹²³⁴⁵⁶⁷⁸⁹"))),
        Token::Subscript => Node::Integer(integer(&small_digits(text, "₀₁₂₃₄₅₆₇₈₉"))),
        Token::Hexadecimal => Node::Decimal(Box::new(Decimal {
            digits: IBig::from_str_radix(&text[2..], 16).unwrap_or_default(),
            exponent: IBig::ZERO,
            lookalike: Some((variable(&text[1..]), 1)),
        })),
        Token::Decimal => decimal(text),
        Token::String(_) => Node::String(string(text).into()),
        Token::Name => Node::Variable(variable(text)),
        // A keyword or an operator after `help` or `symbol`.
        _ => Node::String(text.into()),
    }
}

/// The value of decimal digits, which may have a sign.
pub(super) fn integer(text: &str) -> IBig {
    text.parse::<i64>().map(IBig::from).unwrap_or_else(|_| {
        let digits = text.to_owned();
        crate::control::abandon::aside(3 * digits.len(), move || digits.parse().unwrap_or_default())
    })
}

fn small_digits(text: &str, digits: &str) -> String {
    text.chars()
        .map(|c| {
            digits.chars().position(|digit| digit == c).map_or('-', |n| (b'0' + n as u8) as char)
        })
        .collect()
}

fn decimal(text: &str) -> Node {
    let marker = text.find(['e', 'E']);
    let mantissa = &text[..marker.unwrap_or(text.len())];
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent = marker.map_or(IBig::ZERO, |at| integer(&text[at + 1..].replace('−', "-")));
    let lookalike = marker.map(|at| {
        let signed = !text[at + 1..].starts_with(|c: char| c.is_ascii_digit());
        (variable(if signed { &text[at..=at] } else { &text[at..] }), at)
    });
    let digits = integer(&format!("{whole}{fraction}"));
    Node::Decimal(Box::new(Decimal { digits, exponent: exponent - fraction.len(), lookalike }))
}

pub(super) fn variable(text: &str) -> Variable {
    let name = match text {
        _ if text.is_ascii() => Name::new(text),
        "ℚ" => Name::new("QQ"),
        "ℤ" => Name::new("ZZ"),
        "∞" => Name::new("infinity"),
        _ => Name::new(&text.chars().map(upright).collect::<String>()),
    };
    Variable { name, slot: None }
}

/// The plain letter for one of the bold or italic ones that typeset formulas are copied as.
fn upright(letter: char) -> char {
    let shifted =
        |first: char, offset: u32| char::from_u32(first as u32 + offset).unwrap_or(letter);
    match letter as u32 {
        code @ 0x1d400..=0x1d49b => match (code - 0x1d400) % 52 {
            offset @ ..26 => shifted('A', offset),
            offset => shifted('a', offset - 26),
        },
        code @ 0x1d6fc..=0x1d714 => shifted('α', code - 0x1d6fc),
        0x210e => 'h',
        0xb5 => 'μ',
        0x2019 | 0x2032 => '\'',
        _ => letter,
    }
}

/// The contents of a closed string. A backslash that starts no escape stands for itself.
fn string(text: &str) -> String {
    if let Some(raw) = text.strip_prefix("///") {
        return raw.strip_suffix("///").unwrap_or(raw).to_owned();
    }
    let mut letters = text.chars();
    letters.next();
    letters.next_back();
    let mut contents = String::with_capacity(text.len());
    while let Some(letter) = letters.next() {
        let escaped = match (letter, letters.clone().next()) {
            ('\\', Some('n')) => '\n',
            ('\\', Some('t')) => '\t',
            ('\\', Some('r')) => '\r',
            ('\\', Some(same @ ('"' | '\\'))) => same,
            _ => {
                contents.push(letter);
                continue;
            }
        };
        contents.push(escaped);
        letters.next();
    }
    contents
}
