//! Simple algebraic extensions: the polynomials in a generator over any field, modulo an irreducible one.

use std::any::Any;
use std::borrow::Cow;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, OnceLock};

use super::{Adjunction, Arithmetic, Field, Scalar};
use crate::algebra::{Polynomial, Ring};
use crate::control::abandon::unless_ok;
use crate::control::error::Result;
use crate::control::monitor;
use crate::numbers::kernel::RowLanes;
use crate::numbers::{Coefficients, GaloisField, Integer, Integers, rational};
use crate::univariate::Univariate;

/// What a coordinate adds to an element's height, besides its own. It stands for the work too.
const COORDINATE_BITS: usize = 128;

/// An extension of degree 2 at least. Cheap to clone.
#[derive(Clone, Debug)]
pub(crate) struct Extension(Arc<Definition>);

#[derive(Debug)]
struct Definition {
    name: String,
    /// The polynomials in the generator.
    ring: Ring,
    /// Monic, from the constant up.
    modulus: Vec<Scalar>,
    /// Over QQ, its multiple with coprime integer coefficients.
    integral: Option<Vec<Integer>>,
    /// The same field, where its elements fit a word.
    words: Option<GaloisField>,
    /// Over a prime that fits a lane: that field, and the modulus in it.
    lanes: Option<(RowLanes, Vec<i32>)>,
    splits_often: OnceLock<bool>,
}

#[derive(Debug, PartialEq, Eq, Hash)]
enum Coordinates {
    Word(u64),
    /// These two go from the constant up, and the last entry is not zero.
    Residues(Vec<i32>),
    List(Vec<Scalar>),
}

struct Element(Coordinates, Extension);

impl PartialEq for Element {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for Element {}

impl Hash for Element {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl fmt::Debug for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.1.polynomial(self.1.listed(&self.0)).fmt(f)
    }
}

fn held(a: &Scalar) -> Option<&Coordinates> {
    Some(&(a.as_compound()? as &dyn Any).downcast_ref::<Element>()?.0)
}

fn signed(lanes: &RowLanes, list: &[Scalar]) -> Vec<i32> {
    list.iter().map(|c| lanes.field().signed(c.residue())).collect()
}

impl Field {
    /// The field with a root of `modulus`, which is irreducible, of degree 2 at least, and in a
    /// ring with one variable.
    pub(crate) fn with_root(modulus: &Polynomial, name: String) -> Result<Self> {
        let (ring, base) = (modulus.ring().clone(), modulus.ring().field());
        let numerators =
            |f: Vec<Scalar>| f.iter().map(|c| c.representative().numer().clone()).collect();
        let integral = base.is_rationals().then(|| modulus.primitive().dense(0).map(numerators));
        let modulus = modulus.monic().dense(0)?;
        let lower = &modulus[..modulus.len() - 1];
        let words = base.word().filter(|&p| lower.len() <= GaloisField::greatest_degree(p));
        let words =
            words.map(|p| GaloisField::new(p, &Vec::from_iter(lower.iter().map(Scalar::residue))));
        let lanes = base.word().map(RowLanes::modulo).transpose()?;
        Ok(Self::new(Extension(Arc::new(Definition {
            name,
            lanes: lanes.map(|lanes| (lanes.clone(), signed(&lanes, &modulus))),
            ring,
            modulus,
            integral: integral.transpose()?,
            words: words.transpose()?,
            splits_often: OnceLock::new(),
        }))))
    }

    /// This field as an algebraic extension of another, if it was made so.
    pub(crate) fn extension(&self) -> Option<&Extension> {
        self.arithmetic().extension()
    }

    /// The same, where the other is QQ.
    pub(crate) fn number_field(&self) -> Option<&Extension> {
        self.extension().filter(|extension| extension.base().is_rationals())
    }
}

impl Extension {
    pub(crate) fn base(&self) -> &Field {
        self.0.ring.field()
    }

    pub(crate) fn degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    /// The generator's minimal polynomial, from the constant up.
    pub(crate) fn modulus(&self) -> &[Scalar] {
        &self.0.modulus
    }

    pub(crate) fn generator(&self) -> Scalar {
        self.with_coordinates(vec![Scalar::ZERO, Scalar::ONE])
    }

    pub(crate) fn words(&self) -> Option<&GaloisField> {
        self.0.words.as_ref()
    }

    /// Of a number field, once it is known: whether many primes split it into prime fields.
    pub(crate) fn splits_often(&self) -> &OnceLock<bool> {
        &self.0.splits_often
    }

    /// An element's coefficients as a polynomial in the generator, without zeros at the top.
    pub(crate) fn coordinates(&self, a: &Scalar) -> Vec<Scalar> {
        match held(a) {
            Some(coordinates) => self.listed(coordinates),
            None => Vec::from_iter((!a.is_zero()).then(|| a.clone())),
        }
    }

    fn listed(&self, coordinates: &Coordinates) -> Vec<Scalar> {
        match coordinates {
            Coordinates::List(list) => list.clone(),
            Coordinates::Residues(list) => list.iter().map(|&c| self.base().integer(c)).collect(),
            Coordinates::Word(word) => {
                let digits = self.words().into_iter().flat_map(|words| words.unpack(*word));
                Univariate(self.base()).trimmed(digits.map(Scalar::from_residue).collect())
            }
        }
    }

    /// The element with these coefficients, which are no more than the degree.
    pub(crate) fn with_coordinates(&self, list: Vec<Scalar>) -> Scalar {
        if let Some(words) = self.words() {
            return self.with_word(words.pack(list.iter().map(Scalar::residue)));
        }
        let mut list = Univariate(self.base()).trimmed(list);
        if let Some((lanes, _)) = &self.0.lanes {
            return self.with_residues(signed(lanes, &list));
        }
        if list.len() <= 1 && list.iter().all(|c| c.as_compound().is_none()) {
            return list.pop().unwrap_or_default();
        }
        let height = list.iter().map(|c| COORDINATE_BITS + c.height()).sum();
        Scalar::from_compound(Element(Coordinates::List(list), self.clone()), height)
    }

    fn with_residues(&self, list: Vec<i32>) -> Scalar {
        match list[..] {
            [] => Scalar::ZERO,
            [constant] => self.base().integer(constant),
            _ => Scalar::from_compound(
                Element(Coordinates::Residues(list), self.clone()),
                32 * self.degree(),
            ),
        }
    }

    /// The result of an operation on the residues of two elements and of the modulus, if they have some.
    fn in_lanes(
        &self,
        elements: [&Scalar; 2],
        operation: impl Fn(Univariate<RowLanes>, [&[i32]; 3]) -> Result<Vec<i32>>,
    ) -> Option<Scalar> {
        let (lanes, modulus) = self.0.lanes.as_ref()?;
        let [a, b] = elements.map(|a| match held(a) {
            Some(Coordinates::Residues(list)) => Cow::Borrowed(&list[..]),
            _ => Cow::Owned(signed(lanes, &self.coordinates(a))),
        });
        Some(self.with_residues(unless_ok(operation(Univariate(lanes), [&a, &b, modulus]))))
    }

    /// An element in [`Extension::words`].
    pub(crate) fn word(&self, a: &Scalar) -> u64 {
        if let Some(Coordinates::Word(word)) = held(a) { *word } else { a.residue().into() }
    }

    pub(crate) fn with_word(&self, word: u64) -> Scalar {
        match self.words().is_some_and(|words| word < words.generator()) {
            true => Scalar::from_residue(word),
            false => Scalar::from_compound(Element(Coordinates::Word(word), self.clone()), 64),
        }
    }

    fn polynomial(&self, coordinates: Vec<Scalar>) -> Polynomial {
        unless_ok(Polynomial::univariate(&self.0.ring, 0, coordinates))
    }

    fn product(&self, a: &[Scalar], b: &[Scalar]) -> Result<Vec<Scalar>> {
        let ring = Univariate(self.base());
        match (a, b, &self.0.integral) {
            ([factor], other, _) | (other, [factor], _) => Ok(ring.scale(other, factor)),
            (_, _, Some(modulus)) => rational_product(a, b, modulus),
            _ => ring.product_modulo(a, b, self.modulus()),
        }
    }
}

/// A product over QQ, which is worked out in integers so that each coordinate costs one gcd.
fn rational_product(a: &[Scalar], b: &[Scalar], modulus: &[Integer]) -> Result<Vec<Scalar>> {
    let whole = |f: &[Scalar]| rational::numerators(f.iter().map(Scalar::representative));
    let ((a, s), (b, t), degree) = (whole(a), whole(b), modulus.len() - 1);
    let (mut product, mut below) = (Univariate(&Integers).multiply(&a, &b)?, s * t);
    while product.len() > degree {
        let (top, start) = (product.pop().unwrap_or_default(), product.len() - degree);
        if !modulus[degree].is_one() {
            product.iter_mut().chain([&mut below]).for_each(|c| *c *= &modulus[degree]);
        }
        product[start..].iter_mut().zip(modulus).for_each(|(c, m)| *c -= &top * m);
    }
    product.into_iter().map(|above| Field::RATIONALS.fraction(above, &below)).collect()
}

impl Arithmetic for Extension {
    fn name(&self) -> String {
        self.0.name.clone()
    }

    fn adjunction(&self) -> Option<&dyn Adjunction> {
        Some(self)
    }

    fn extension(&self) -> Option<&Self> {
        Some(self)
    }

    fn characteristic(&self) -> Integer {
        self.base().characteristic()
    }

    fn integer(&self, n: Integer) -> Scalar {
        self.base().integer(n)
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let ring = Univariate(self.base());
        match (self.words(), held(a), held(b)) {
            (Some(words), ..) => self.with_word(words.add(&self.word(a), &self.word(b))),
            (_, None, None) => self.base().add(a, b),
            _ => self.in_lanes([a, b], |ring, [a, b, _]| Ok(ring.add(a, b))).unwrap_or_else(|| {
                self.with_coordinates(ring.add(&self.coordinates(a), &self.coordinates(b)))
            }),
        }
    }

    fn negate(&self, a: &Scalar) -> Scalar {
        match self.words() {
            Some(words) => self.with_word(words.negate(&self.word(a))),
            None => self.multiply(a, &self.integer(Integer::NEG_ONE)),
        }
    }

    fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        match (self.words(), held(a), held(b)) {
            _ if a.is_one() || b.is_zero() => b.clone(),
            _ if b.is_one() || a.is_zero() => a.clone(),
            (Some(words), ..) => self.with_word(words.multiply(&self.word(a), &self.word(b))),
            (_, None, None) => self.base().multiply(a, b),
            _ => self
                .in_lanes([a, b], |ring, [a, b, m]| ring.product_modulo(a, b, m))
                .unwrap_or_else(|| {
                    self.with_coordinates(unless_ok(
                        self.product(&self.coordinates(a), &self.coordinates(b)),
                    ))
                }),
        }
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        if let Some(words) = self.words() {
            return self.with_word(words.inverse(&self.word(a)));
        }
        let in_lanes =
            self.in_lanes([a; 2], |ring, [a, _, m]| Ok(ring.inverse(a, m)?.unwrap_or_default()));
        in_lanes.unwrap_or_else(|| {
            let inverse = Univariate(self.base()).inverse(&self.coordinates(a), self.modulus());
            self.with_coordinates(unless_ok(inverse).unwrap_or_default())
        })
    }

    fn power(&self, a: &Scalar, exponent: u64) -> Result<Scalar> {
        if let Some(words) = self.words() {
            return Ok(self.with_word(words.power(&self.word(a), exponent)));
        }
        (0..u64::BITS - exponent.leading_zeros()).rev().try_fold(Scalar::ONE, |power, bit| {
            // Heights double with each square, unless this is a root of unity.
            let doublings =
                if power.height() > 1 << 16 && self.characteristic().is_zero() { bit } else { 0 };
            monitor::ensure_room(
                power.height() as f64 * f64::from(doublings).exp2(),
                "this power",
            )?;
            let square = self.multiply(&power, &power);
            Ok(if exponent >> bit & 1 == 1 { self.multiply(&square, a) } else { square })
        })
    }
}

impl Adjunction for Extension {
    fn ring(&self) -> &Ring {
        &self.0.ring
    }

    fn parts(&self, a: &Scalar) -> (Polynomial, Polynomial) {
        (self.polynomial(self.coordinates(a)), self.0.ring.one())
    }

    fn element(&self, f: &Polynomial) -> Scalar {
        f.terms().iter().fold(Scalar::ZERO, |sum, term| {
            let power = unless_ok(self.power(&self.generator(), term.monomial.degree()));
            let coefficient = self.with_coordinates(vec![term.coefficient.clone()]);
            self.add(&sum, &self.multiply(&coefficient, &power))
        })
    }
}
