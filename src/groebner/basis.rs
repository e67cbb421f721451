//! A reduced Gröbner basis, and the questions that it answers at once.

use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use super::table::{self, BasisTable, Shape, Tails};
use super::{hilbert, horner};
use crate::algebra::Scalar;
use crate::algebra::division::Divisors;
use crate::algebra::{Monomial, Polynomial, Ring, Term};
use crate::control::error::Result;
use crate::numbers::{Integer, Rational, WordField};

/// From this degree on, a monomial is reduced by repeated squaring and not step by step.
pub(super) const SQUARING_DEGREE: u64 = 1 << 12;

#[derive(Debug)]
struct Contents {
    leads: Vec<Monomial>,
    /// F4's compact form, from which `elements` are made only on demand.
    table: Option<BasisTable>,
    elements: OnceLock<Vec<Polynomial>>,
}

/// The reduced Gröbner basis of an ideal: monic, ascending by leading monomial. Cheap to clone.
#[derive(Clone, Debug)]
pub struct GroebnerBasis {
    ring: Ring,
    contents: Arc<Contents>,
    /// The elements, carrying what `ring` carries.
    divisors: Arc<OnceLock<Divisors>>,
    /// Whether it is proved for the ideal that it was computed for, which shares this mark.
    certified: Arc<AtomicBool>,
}

impl GroebnerBasis {
    /// The basis with these elements, which are reduced, monic and ascending in `ring`.
    pub(crate) fn from_elements(ring: &Ring, elements: Vec<Polynomial>, certified: bool) -> Self {
        let leads = elements.iter().filter_map(Polynomial::lead_monomial).cloned().collect();
        Self::new(ring, Contents { leads, table: None, elements: elements.into() }, certified)
    }

    pub(super) fn from_table(ring: &Ring, table: BasisTable, certified: bool) -> Self {
        let (leads, elements) = (table.shape.leads(), OnceLock::new());
        Self::new(ring, Contents { leads, table: Some(table), elements }, certified)
    }

    fn new(ring: &Ring, contents: Contents, certified: bool) -> Self {
        let (contents, certified) = (Arc::new(contents), Arc::new(certified.into()));
        Self { ring: ring.clone(), contents, divisors: Arc::default(), certified }
    }

    /// This basis, as one of the ideal that it generates. Proving that shows nothing about the
    /// ideal that it came from.
    pub(crate) fn of_own_ideal(&self) -> Self {
        Self { certified: Arc::new(self.is_certified().into()), ..self.clone() }
    }

    /// This basis, where what it was computed from is not proved.
    pub(super) fn unproved(self) -> Self {
        Self { certified: Arc::default(), ..self }
    }

    /// Whether the two come from one computation.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.contents, &other.contents)
    }

    /// Whether two bases under one ordering are equal.
    pub(crate) fn has_elements_of(&self, other: &Self) -> bool {
        self.is_same(other)
            || (self.lead_monomials() == other.lead_monomials()
                && (0..self.len()).all(|at| self.element(at) == other.element(at)))
    }

    /// This basis in an equal ring with the same ordering in force, be it carried or declared.
    pub(super) fn in_ring(&self, ring: &Ring) -> Self {
        let divisors = if ring.is_carrying() == self.ring.is_carrying() {
            self.divisors.clone()
        } else {
            Arc::default()
        };
        Self { ring: ring.clone(), divisors, ..self.clone() }
    }

    /// The ring, with the ordering that this is a basis for.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.lead_monomials().len()
    }

    /// Whether this is the basis of the zero ideal.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The elements' leading monomials, which are the minimal generators of the leading ideal.
    pub fn lead_monomials(&self) -> &[Monomial] {
        &self.contents.leads
    }

    /// The elements.
    pub fn elements(&self) -> &[Polynomial] {
        self.divisors().polynomials()
    }

    /// One element, without expanding the others.
    pub(crate) fn element(&self, index: usize) -> Option<Polynomial> {
        match (&self.contents.table, self.contents.elements.get()) {
            (Some(table), None) => {
                (index < self.len()).then(|| table.polynomial(index, &self.ring))
            }
            _ => self.elements().get(index).cloned(),
        }
    }

    /// The elements whose leading monomials `keep` accepts, without expanding the others.
    pub(crate) fn elements_with_lead(&self, keep: impl Fn(&Monomial) -> bool) -> Vec<Polynomial> {
        let leads = self.lead_monomials().iter().enumerate();
        leads.filter(|(_, lead)| keep(lead)).filter_map(|(at, _)| self.element(at)).collect()
    }

    pub(crate) fn divisors(&self) -> &Divisors {
        self.divisors.get_or_init(|| {
            let expand = || (0..self.len()).filter_map(|index| self.element(index)).collect();
            Divisors::new(
                self.contents
                    .elements
                    .get_or_init(expand)
                    .iter()
                    .filter_map(|g| g.in_ring(&self.ring).ok()),
            )
        })
    }

    pub(super) fn table(&self) -> Option<&BasisTable> {
        self.contents.table.as_ref()
    }

    /// The shape and the tails of a basis over `field`.
    pub(super) fn residues(&self, field: WordField) -> (Cow<'_, Shape>, Cow<'_, [Vec<i32>]>) {
        if let Some(BasisTable { shape, tails: Tails::Residues(tails) }) = &self.contents.table {
            return (Cow::Borrowed(shape), Cow::Borrowed(tails));
        }
        let tail = |g: &Polynomial| {
            g.terms()[1..].iter().map(|term| field.signed(term.coefficient.residue())).collect()
        };
        (Cow::Owned(Shape::of(self.elements())), self.elements().iter().map(tail).collect())
    }

    /// The shape and the tails, over any field.
    pub(crate) fn scalars(&self) -> (Shape, Vec<Vec<Scalar>>) {
        let tail = |g: &Polynomial| g.terms()[1..].iter().map(|t| t.coefficient.clone()).collect();
        (Shape::of(self.elements()), self.elements().iter().map(tail).collect())
    }

    /// The shape and the tails of a basis over QQ.
    pub(super) fn rationals(&self) -> (Cow<'_, Shape>, Cow<'_, [Vec<Rational>]>) {
        if let Some(BasisTable { shape, tails: Tails::Rationals(tails) }) = &self.contents.table {
            return (Cow::Borrowed(shape), Cow::Borrowed(tails));
        }
        let elements = self.elements();
        (Cow::Owned(Shape::of(elements)), elements.iter().map(table::rational_tail).collect())
    }

    /// Whether this is proved to be the basis of the ideal that it was computed for, and not only
    /// overwhelmingly likely.
    pub fn is_certified(&self) -> bool {
        self.certified.load(Relaxed)
    }

    pub(crate) fn mark_certified(&self) {
        self.certified.store(true, Relaxed);
    }

    pub(crate) fn is_whole_ring(&self) -> bool {
        self.lead_monomials().first().is_some_and(Monomial::is_one)
    }

    /// The number of monomials outside the leading ideal, or `None` where they never end.
    pub fn standard_monomial_count(&self) -> Result<Option<Integer>> {
        hilbert::standard_monomial_count(self.lead_monomials(), self.ring.variable_count())
    }

    /// The normal form of `f`, which must not carry another ordering.
    pub fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        let ring = if f.ring().is_carrying() {
            f.ring().join(&self.ring.under(self.ring.ordering())?)?
        } else {
            self.ring.clone()
        };
        let (tall, low): (Vec<Term>, Vec<Term>) = f
            .in_ring(&ring)?
            .terms()
            .iter()
            .cloned()
            .partition(|term| term.monomial.degree() >= SQUARING_DEGREE);
        let low = Polynomial::from_sorted(&ring, low);
        let mut parts = vec![match horner::is_dense(&low) {
            true => self.divisors().remainder(&low)?,
            false => horner::remainder(&low, self.divisors(), |_, _| {})?,
        }];
        for term in tall {
            parts.push(self.reduce_by_squaring(&term.monomial, &ring)?.scaled(&term.coefficient));
        }
        Polynomial::sum(&ring, &parts)
    }

    fn reduce_by_squaring(&self, monomial: &Monomial, ring: &Ring) -> Result<Polynomial> {
        let of = |monomial: Monomial| ring.term(Scalar::ONE, monomial);
        let half = Monomial::from_powers(
            monomial.powers().map(|(variable, exponent)| (variable, u64::from(exponent / 2))),
        )?;
        if half.degree() < SQUARING_DEGREE / 64 || self.divisors().first_dividing(&half).is_none() {
            return horner::remainder(&of(monomial.clone()), self.divisors(), |_, _| {});
        }
        let root = self.reduce_by_squaring(&half, ring)?;
        self.divisors()
            .remainder(&root.times(&root)?.times(&of(monomial.quotient(&half).quotient(&half)))?)
    }

    /// Whether `f` lies in the ideal, whatever ordering it carries.
    pub fn contains(&self, f: &Polynomial) -> Result<bool> {
        Ok(self.normal_form(&f.in_ring(&self.ring)?)?.is_zero())
    }

    /// Writes the elements with `separator` between them: the fast way to print a large basis.
    pub(crate) fn write_joined(&self, out: &mut dyn io::Write, separator: &str) -> io::Result<()> {
        if let Some(table) = &self.contents.table {
            return table.write_joined(out, separator, &self.ring);
        }
        for (index, g) in self.elements().iter().enumerate() {
            write!(out, "{}{g}", if index > 0 { separator } else { "" })?;
        }
        Ok(())
    }
}

impl fmt::Display for GroebnerBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.write_joined(&mut text, ", ").map_err(|_| fmt::Error)?;
        write!(f, "{{{}}}", String::from_utf8_lossy(&text))
    }
}
