//! Seeded random rings and polynomials, and a small reader, for tests.

use fastrand::Rng;

use super::{Field, Monomial, MonomialOrder, OrderKind, Polynomial, Ring, Scalar, Term};

/// QQ for 0, else `ZZ/p`.
pub(crate) fn field(characteristic: u64) -> Field {
    if characteristic == 0 { Field::RATIONALS } else { Field::prime(characteristic).unwrap() }
}

/// The field with a root of a polynomial in `w`, or in `v` over a field that has a `w`.
pub(crate) fn extended(base: &Field, modulus: &str) -> Field {
    let name = if modulus.contains('v') { "v" } else { "w" };
    let ring = Ring::new(base.clone(), [name], &MonomialOrder::GREVLEX).unwrap();
    let modulus = read(&ring, modulus).remove(0);
    Field::with_root(&modulus, format!("toField({ring}/({modulus}))")).unwrap()
}

/// An extension for each way of holding elements and of finding bases.
pub(crate) fn extensions() -> Vec<Field> {
    let simple = [
        (2, "w^2+w+1"),
        (2, "w^8+w^4+w^3+w+1"),
        (3, "w^3-w+1"),
        (32003, "w^2+1"),
        (2147483647, "w^3-7"),
        (0, "w^2+1"),
        (0, "2*w^2-3"),
        (0, "w^3-2"),
        (0, "w^7-w-1"),
    ];
    let mut fields: Vec<Field> = simple.iter().map(|&(p, f)| extended(&field(p), f)).collect();
    fields.extend([extended(&fields[0], "v^2+v+w"), extended(&fields[5], "v^2-2")]);
    fields
}

/// The rational functions in `t`.
pub(crate) fn with_parameter(base: &Field) -> Field {
    Field::fractions(&Ring::new(base.clone(), ["t"], &MonomialOrder::GREVLEX).unwrap()).unwrap()
}

/// A small integer, to which one of the field's names may be added.
pub(crate) fn scalar(rng: &mut Rng, field: &Field, bound: i64) -> Scalar {
    let number = field.integer(rng.i64(-bound..=bound));
    let names: Vec<&str> = field.names().map(|name| name.0).collect();
    match !names.is_empty() && rng.bool() {
        true => field.add(&number, &field.named(names[rng.usize(..names.len())]).unwrap()),
        false => number,
    }
}

/// The ring in `a`, `b`, `c`, ...
pub(crate) fn ring(characteristic: u64, variables: usize, ordering: &MonomialOrder) -> Ring {
    Ring::new(field(characteristic), ('a'..).take(variables), ordering).unwrap()
}

/// A global ordering of any kind, for two variables or more.
pub(crate) fn ordering(rng: &mut Rng, variables: usize) -> MonomialOrder {
    let kind =
        |rng: &mut Rng| [OrderKind::Lex, OrderKind::GLex, OrderKind::GRevLex][rng.usize(..3)];
    let weights = |rng: &mut Rng| (0..variables).map(|_| rng.i64(0..5)).collect::<Vec<i64>>();
    let mut names: Vec<String> = ('a'..).take(variables).map(String::from).collect();
    rng.shuffle(&mut names);
    let split = rng.usize(1..variables);
    match rng.u8(..8) {
        0 | 1 => MonomialOrder::Plain(kind(rng)),
        2 => MonomialOrder::Ranked(kind(rng), names),
        3 => MonomialOrder::Eliminate(split),
        4 => MonomialOrder::Product(vec![
            MonomialOrder::Weights(weights(rng)),
            MonomialOrder::Ranked(kind(rng), names),
        ]),
        5 => MonomialOrder::Product(vec![
            MonomialOrder::Block(kind(rng), split),
            MonomialOrder::Plain(kind(rng)),
        ]),
        6 => MonomialOrder::Weights(weights(rng).into_iter().map(|weight| weight << 60).collect()),
        _ => {
            let units = (0..variables)
                .rev()
                .map(|row| (0..variables).map(|at| (at == row).into()).collect());
            MonomialOrder::matrix(std::iter::once(weights(rng)).chain(units).collect()).unwrap()
        }
    }
}

pub(crate) fn monomial(rng: &mut Rng, ring: &Ring, degree: usize) -> Monomial {
    Monomial::from_powers(
        (0..rng.usize(..=degree)).map(|_| (rng.usize(..ring.variable_count()), 1)),
    )
    .unwrap()
}

pub(crate) fn polynomial(rng: &mut Rng, ring: &Ring, terms: usize, degree: usize) -> Polynomial {
    let term = |_| Term {
        coefficient: match ring.field().adjunction() {
            Some(_) => scalar(rng, ring.field(), 3),
            None => ring.field().integer(rng.i32(-9..=9)),
        },
        monomial: monomial(rng, ring, degree),
    };
    Polynomial::from_terms(ring, (0..terms).map(term).collect())
}

/// Reads a list such as `"a^2*b - 1/2, 3*c"`.
pub(crate) fn read(ring: &Ring, text: &str) -> Vec<Polynomial> {
    let factor = |text: &str| {
        let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
        let number = || ring.constant(ring.field().rational(&base.parse().unwrap()).unwrap());
        ring.named(base).unwrap_or_else(number).pow(exponent.parse().unwrap()).unwrap()
    };
    let term = |text: &str| {
        text.split('*')
            .map(factor)
            .fold(ring.one(), |product, factor| product.times(&factor).unwrap())
    };
    let sum = |text: &str| {
        Polynomial::sum(
            ring,
            &text.split('+').filter(|text| !text.is_empty()).map(term).collect::<Vec<Polynomial>>(),
        )
        .unwrap()
    };
    text.replace(' ', "").replace('-', "+-1*").split(',').map(sum).collect()
}
