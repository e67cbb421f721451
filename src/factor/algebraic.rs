//! Gcds and factors over infinite algebraic extensions.
//!
//! Factors come from those of a norm (Trager). Over a number field that is needed in one variable
//! only: the rest is found in residue fields, lifted, and checked by division.

use indexmap::IndexSet;

use super::PossibleDegrees;
use super::residues::{self, Residues};
use crate::algebra::{Adjoined, Extension, Field, Monomial, Polynomial, Ring, Scalar, Term};
use crate::control::error::Result;
use crate::control::monitor;
use crate::lift::{self, Image};
use crate::numbers::primes::RandomPrimes;
use crate::univariate::Univariate;

/// So many primes are tried for one that splits the field, where arithmetic is fastest.
const TRIES: usize = 200;
/// So many primes may show a polynomial irreducible, which spares its norm.
const PROBES: usize = 16;
/// In one variable and up to this degree, Euclid's algorithm has too few steps to swell.
const LOW_DEGREE: u32 = 3;

pub(super) fn is_infinite_extension(field: &Field) -> bool {
    field.extension().is_some() && field.size().is_none()
}

/// The polynomials over a number field that `image` gives over each residue field, from the images
/// of `inputs`, once `confirm` accepts them. `None` where images fail, or so many primes are too few.
pub(super) fn from_residues<T>(
    extension: &Extension,
    (inputs, mut most_primes): (&[Polynomial], usize),
    image: impl Fn(&[Polynomial]) -> Result<Option<Vec<Polynomial>>>,
    mut confirm: impl FnMut(Vec<Polynomial>) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (ring, mut primes) = (inputs[0].ring(), RandomPrimes::new());
    let tries = if residues::splits_often(extension)? { TRIES } else { 0 };
    // The first prime tells the monomials; one that divides a coefficient is as good as unlucky.
    let supports = std::cell::OnceCell::<Vec<IndexSet<Monomial>>>::new();
    let mut next = || {
        most_primes = most_primes.saturating_sub(1);
        let (residues, mut found) = (Residues::draw(extension, &mut primes, tries)?, Vec::new());
        for at in 0..residues.count() {
            let images = reduced(&residues, at, inputs)?.filter(|_| most_primes > 0);
            let Some(results) = images.map_or(Ok(None), |images| image(&images))? else {
                return Ok(None);
            };
            found.push(results);
        }
        let support = |k: usize| {
            found.iter().flat_map(|all| all[k].terms()).map(|t| t.monomial.clone()).collect()
        };
        let own: Vec<IndexSet<Monomial>> = (0..found[0].len()).map(support).collect();
        let supports = supports.get_or_init(|| own.clone());
        let list = |(k, support)| joined(&residues, found.iter().map(|all| &all[k]), support);
        let lists = || supports.iter().enumerate().map(list).collect();
        Ok((*supports == own).then(|| Image { field: residues.prime(), rank: 0, lists: lists() }))
    };
    let polynomials = |lifted| {
        let polynomial = |(list, support): (Vec<Scalar>, &IndexSet<Monomial>)| {
            let terms = list.into_iter().zip(support.iter().cloned());
            Polynomial::from_terms(
                ring,
                terms.map(|(coefficient, monomial)| Term { coefficient, monomial }).collect(),
            )
        };
        let lists = residues::elements(extension, lifted)?.into_iter();
        confirm(lists.zip(supports.get().into_iter().flatten()).map(polynomial).collect())
    };
    lift::lift(|count| (0..count).map(|_| next()).collect(), polynomials)
}

/// The polynomials over one residue field, unless a coefficient has a pole.
fn reduced(
    residues: &Residues,
    at: usize,
    polynomials: &[Polynomial],
) -> Result<Option<Vec<Polynomial>>> {
    let field = residues.field(at)?;
    let (ring, mut images) = (polynomials[0].ring().over(field.clone()), Vec::new());
    for f in polynomials {
        let mut terms = Vec::new();
        for term in f.terms() {
            let Some(coefficient) = residues.image(&term.coefficient, at, &field)? else {
                return Ok(None);
            };
            terms.extend((!coefficient.is_zero()).then(|| Term { coefficient, ..term.clone() }));
        }
        images.push(Polynomial::from_sorted(&ring, terms));
    }
    Ok(Some(images))
}

/// The coordinates of a polynomial's coefficients, from its image over each residue field.
fn joined<'a>(
    residues: &Residues,
    images: impl Iterator<Item = &'a Polynomial>,
    support: &IndexSet<Monomial>,
) -> Vec<i32> {
    let mut local: Vec<Vec<i32>> = Vec::new();
    for f in images {
        let (start, extension) = (local.len(), f.ring().field().extension());
        local.resize(start + extension.map_or(1, Extension::degree), vec![0; support.len()]);
        for Term { coefficient, monomial } in f.terms() {
            let own = extension.map_or(vec![coefficient.clone()], |e| e.coordinates(coefficient));
            for (list, c) in local[start..].iter_mut().zip(own) {
                list[support.get_index_of(monomial).unwrap_or(0)] =
                    residues.prime().signed(c.residue());
            }
        }
    }
    residues.joined(&Vec::from_iter(local.iter().map(Vec::as_slice)))
}

/// A gcd of two polynomials in the same variables, of which x is one.
pub(super) fn gcd(f: &Polynomial, g: &Polynomial, x: usize) -> Result<Polynomial> {
    let (ring, field) = (f.ring(), f.ring().field());
    let degree = f.degrees().exponent(x).min(g.degrees().exponent(x));
    if f.support().len() == 1 && (degree <= LOW_DEGREE || field.number_field().is_none()) {
        return Polynomial::univariate(ring, x, Univariate(field).gcd(&f.dense(x)?, &g.dense(x)?)?);
    }
    let Some(extension) = field.number_field() else { return by_remainders(f, g, x) };
    // No image of monic polynomials has a lower gcd, so a common divisor with its lead is the gcd.
    let inputs = [f.monic(), g.monic()];
    let image = |images: &[Polynomial]| Ok(Some(vec![images[0].gcd(&images[1])?]));
    let confirm = |mut found: Vec<Polynomial>| {
        let divides = |h: &Polynomial| h.exact_quotient(&found[0]).map(|q| q.is_some());
        Ok((divides(f)? && divides(g)?).then(|| found.remove(0)))
    };
    loop {
        if let Some(gcd) = from_residues(extension, (&inputs, usize::MAX), image, confirm)? {
            return Ok(gcd);
        }
    }
}

/// Euclid's algorithm in x, on primitive pseudo-remainders.
fn by_remainders(f: &Polynomial, g: &Polynomial, x: usize) -> Result<Polynomial> {
    let (ring, content) = (f.ring(), f.content_in(x)?.gcd(&g.content_in(x)?)?);
    let degree = |f: &Polynomial| f.degrees().exponent(x);
    // Most pairs are coprime, which shows at a point where a leading coefficient stays.
    let image = |f: &Polynomial| at_point(f, x, |variable| ring.field().numbered(2 * variable + 3));
    if degree(&image(f)?) == degree(f) && image(f)?.gcd(&image(g)?)?.is_scalar() {
        return Ok(content);
    }
    let (mut f, mut g) = (f.primitive_in(x)?, g.primitive_in(x)?);
    loop {
        while !f.is_zero() && degree(&f) >= degree(&g) {
            monitor::checkpoint()?;
            let shift = Monomial::from_powers([(x, (degree(&f) - degree(&g)).into())])?;
            f = f.times(&g.initial(x))?.minus(&g.times(&f.initial(x))?.times_monomial(shift)?)?;
        }
        if f.is_zero() {
            return g.times(&content);
        }
        (f, g) = (g, f.primitive_in(x)?);
    }
}

/// `f` with a value for each variable but x.
pub(super) fn at_point(
    f: &Polynomial,
    x: usize,
    value: impl Fn(usize) -> Scalar,
) -> Result<Polynomial> {
    let (ring, mut images): (&Ring, _) = (f.ring(), f.ring().generators());
    for variable in f.support().into_iter().filter(|&variable| variable != x) {
        images[variable] = ring.constant(value(variable));
    }
    f.substitute(ring, &images)
}

/// The irreducible factors of a polynomial that is coprime to its derivative by x.
pub(super) fn factors(f: &Polynomial, x: usize) -> Result<Vec<Polynomial>> {
    let field = f.ring().field();
    let (Some(adjoined), Some(extension)) = (Adjoined::of(f.ring()), field.extension()) else {
        return Err(field.lacks("factoring"));
    };
    if field.number_field().is_some() && is_irreducible_by_primes(f, x, extension)? {
        return Ok(vec![f.clone()]);
    }
    let lowered = adjoined.lowered(&f.monic())?;
    if lowered.degrees().exponent(adjoined.generator()) > 0 {
        return by_norm(f, x, &adjoined, extension);
    }
    let mut factors = Vec::new();
    for (piece, _) in lowered.factor()?.factors {
        // A piece's degree divides the field's times that of any factor.
        let degree = piece.degrees().exponent(x) as usize;
        match (num_integer::gcd(degree, extension.degree()), adjoined.raised(&piece)?) {
            (1, piece) => factors.push(piece),
            (_, piece) => factors.extend(by_norm(&piece, x, &adjoined, extension)?),
        }
    }
    Ok(factors)
}

/// Whether the degrees of its factors modulo a few primes leave none for a factor of a polynomial
/// in x alone over a number field.
fn is_irreducible_by_primes(f: &Polynomial, x: usize, extension: &Extension) -> Result<bool> {
    let (dense, mut primes) = (f.dense(x)?, RandomPrimes::new());
    let mut possible = PossibleDegrees::new(dense.len() - 1);
    for _ in 0..PROBES {
        let residues = Residues::draw(extension, &mut primes, 0)?;
        let reduced: Option<Vec<_>> = dense.iter().map(|c| residues.reduced(c)).collect();
        let Some(reduced) = reduced.filter(|_| residues.has_root()) else { continue };
        let ring = Univariate(&residues.lanes);
        let image = ring.trimmed(reduced.iter().map(|c| residues.value(c, 0)).collect());
        if image.len() == dense.len() && ring.is_square_free(&image)? {
            possible.admit(ring.factor_degrees(&image)?.into_iter());
        }
        if possible.is_irreducible() {
            return Ok(true);
        }
    }
    Ok(false)
}

/// After almost any shift of x by a multiple of the generator, the norm is square-free. Each of its
/// factors is then the norm of one factor.
fn by_norm(
    f: &Polynomial,
    x: usize,
    adjoined: &Adjoined,
    extension: &Extension,
) -> Result<Vec<Polynomial>> {
    let (ring, field, modulus) = (f.ring(), f.ring().field(), adjoined.modulus()?);
    if modulus.partial(adjoined.generator()).is_zero() {
        return Err(field.lacks("factoring"));
    }
    let shifted = |f: &Polynomial, shift: Scalar| {
        let mut images = ring.generators();
        images[x] = images[x].plus(&ring.constant(shift))?;
        f.substitute(ring, &images)
    };
    let mut number = 0u64;
    loop {
        let shift =
            extension.with_coordinates(vec![Scalar::ZERO, extension.base().numbered(number)]);
        let mut rest = shifted(f, shift.clone())?;
        let norm = modulus.resultant(&adjoined.lowered(&rest)?, adjoined.generator())?;
        number += 1;
        if !norm.gcd(&norm.partial(x))?.is_scalar() {
            continue;
        }
        let (pieces, mut factors) = (norm.factor()?.factors, Vec::new());
        for (piece, _) in &pieces[..pieces.len() - 1] {
            let factor = rest.gcd(&adjoined.raised(piece)?)?;
            rest = rest.cofactor(&factor)?;
            factors.push(factor);
        }
        factors.push(rest);
        return factors.iter().map(|factor| shifted(factor, field.negate(&shift))).collect();
    }
}
