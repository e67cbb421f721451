//! Buchberger's criterion and algorithm as a first course states them: every pair, in a queue.

use crate::algebra::division::Divisors;
use crate::algebra::{Monomial, Polynomial};
use crate::control::error::Result;
use crate::control::monitor;

/// A pair whose S-polynomial has been divided by the list.
pub(crate) struct DividedPair {
    pub(crate) first: usize,
    pub(crate) second: usize,
    pub(crate) spoly: Polynomial,
    /// One for each element of the list.
    pub(crate) quotients: Vec<Polynomial>,
    pub(crate) remainder: Polynomial,
}

/// The pairs (0, 1), (0, 2), (1, 2), (0, 3), ... of a list that may grow. Zeros have no pairs.
pub(crate) struct Queue {
    list: Divisors,
    next: (usize, usize),
}

impl Queue {
    /// The polynomials have one global ordering.
    pub(crate) fn new(list: &[Polynomial]) -> Self {
        Self { list: Divisors::new(list.iter().cloned()), next: (0, 1) }
    }

    pub(crate) fn list(&self) -> &[Polynomial] {
        self.list.polynomials()
    }

    fn pop(&mut self) -> Option<(usize, usize)> {
        loop {
            let (first, second) = self.next;
            let is_pair = !self.list().get(second)?.is_zero() && !self.list()[first].is_zero();
            self.next = if first + 1 < second { (first + 1, second) } else { (0, second + 1) };
            if is_pair {
                return Some((first, second));
            }
        }
    }

    fn divide(&self, (first, second): (usize, usize)) -> Result<DividedPair> {
        monitor::checkpoint()?;
        let spoly = self.list()[first].spoly(&self.list()[second])?;
        let (quotients, remainder) = self.list.divide(&spoly)?;
        Ok(DividedPair { first, second, spoly, quotients, remainder })
    }

    /// One step of the criterion: divides the next pair.
    pub(crate) fn test(&mut self) -> Result<Option<DividedPair>> {
        self.pop().map(|pair| self.divide(pair)).transpose()
    }

    /// One step of the algorithm: divides the next pair, and appends a remainder that is not zero.
    pub(crate) fn extend(&mut self) -> Result<Option<DividedPair>> {
        let divided = self.test()?;
        if let Some(pair) = divided.as_ref().filter(|pair| !pair.remainder.is_zero()) {
            self.list.push(pair.remainder.clone());
        }
        Ok(divided)
    }

    /// The list, followed by each nonzero remainder in the order found.
    pub(crate) fn complete(mut self) -> Result<Vec<Polynomial>> {
        while self.extend()?.is_some() {}
        Ok(self.list().to_vec())
    }

    /// A pair whose remainder is not zero, if the list is no Gröbner basis and no earlier pair showed it.
    pub(crate) fn witness(mut self) -> Result<Option<DividedPair>> {
        while let Some(pair) = self.pop() {
            monitor::checkpoint()?;
            if !self.is_implied(pair) {
                let divided = self.divide(pair)?;
                if !divided.remainder.is_zero() {
                    return Ok(Some(divided));
                }
            }
        }
        Ok(None)
    }

    /// Whether the leads are coprime, or two pairs with smaller lcms link them.
    fn is_implied(&self, (first, second): (usize, usize)) -> bool {
        let [a, b] = [first, second].map(|at| &self.list()[at].terms()[0].monomial);
        let lcm = a.lcm(b);
        let links = |c: &Monomial| c.divides(&lcm) && c.lcm(a) != lcm && c.lcm(b) != lcm;
        a.is_coprime(b) || self.list().iter().filter_map(Polynomial::lead_monomial).any(links)
    }
}
