//! A polynomial under repeated addition, held as lists of geometrically growing length (Yan),
//! so that adding a short polynomial to a long one costs about the short one's length.

use std::cmp::Ordering;

use super::{Polynomial, Ring, Term};
use crate::control::error::Result;

pub(super) struct Geobucket {
    ring: Ring,
    /// Bucket `i` holds at most `4^(i + 2)` terms, ascending.
    buckets: Vec<Vec<Term>>,
}

impl Geobucket {
    pub(super) fn new(f: &Polynomial) -> Self {
        let mut sum = Self { ring: f.ring().clone(), buckets: Vec::new() };
        sum.add(f.terms().iter().rev().cloned().collect());
        sum
    }

    /// Adds `factor` times the descending `terms`.
    pub(super) fn add_multiple(&mut self, factor: &Term, terms: &[Term]) -> Result<()> {
        let mut product = Vec::with_capacity(terms.len());
        for term in terms.iter().rev() {
            product.push(term.times(factor, &self.ring)?);
        }
        self.add(product);
        Ok(())
    }

    /// Adds ascending terms.
    pub(super) fn add(&mut self, mut terms: Vec<Term>) {
        for level in 0.. {
            if level == self.buckets.len() {
                self.buckets.push(Vec::new());
            }
            let capacity = 16 << (2 * level);
            if terms.len() <= capacity && !self.buckets[level].is_empty() {
                terms = merge(
                    &self.ring,
                    std::mem::take(&mut self.buckets[level]).into_iter(),
                    terms.into_iter(),
                    Ordering::Less,
                );
            }
            if terms.len() <= capacity {
                self.buckets[level] = terms;
                return;
            }
        }
    }

    /// At least the number of terms.
    pub(super) fn len(&self) -> usize {
        self.buckets.iter().map(Vec::len).sum()
    }

    /// Removes the leading term.
    pub(super) fn pop(&mut self) -> Option<Term> {
        loop {
            let tops = self
                .buckets
                .iter()
                .enumerate()
                .filter_map(|(level, bucket)| Some((level, &bucket.last()?.monomial)));
            let (level, _) = tops.max_by(|a, b| self.ring.order().compare(a.1, b.1))?;
            let mut lead = self.buckets[level].pop()?;
            for bucket in &mut self.buckets {
                if let Some(alike) = bucket.pop_if(|term| term.monomial == lead.monomial) {
                    lead.coefficient = self.ring.field().add(&lead.coefficient, &alike.coefficient);
                }
            }
            if !lead.coefficient.is_zero() {
                return Some(lead);
            }
        }
    }

    pub(super) fn to_polynomial(&self) -> Polynomial {
        let add = |sum: Vec<Term>, bucket: &Vec<Term>| {
            merge(&self.ring, sum.into_iter(), bucket.iter().rev().cloned(), Ordering::Greater)
        };
        Polynomial::from_sorted(&self.ring, self.buckets.iter().fold(Vec::new(), add))
    }
}

/// The sum of two lists of terms, in each of which every term compares as `first` with the next.
pub(super) fn merge(
    ring: &Ring,
    a: impl Iterator<Item = Term>,
    b: impl Iterator<Item = Term>,
    first: Ordering,
) -> Vec<Term> {
    let mut sum = Vec::with_capacity(a.size_hint().0 + b.size_hint().0);
    let (mut a, mut b) = (a.peekable(), b.peekable());
    while let (Some(s), Some(t)) = (a.peek_mut(), b.peek()) {
        match ring.order().compare(&s.monomial, &t.monomial) {
            Ordering::Equal => {
                s.coefficient = ring.field().add(&s.coefficient, &t.coefficient);
                b.next();
                sum.extend(a.next().filter(|term| !term.coefficient.is_zero()));
            }
            side if side == first => sum.extend(a.next()),
            _ => sum.extend(b.next()),
        }
    }
    sum.extend(a.chain(b));
    sum
}
