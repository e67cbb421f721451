//! The compact form of many monic polynomials: each monomial is held once, and polynomials with
//! much the same monomials share one list of them.

use std::io;

use dashu_base::BitTest;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::algebra::{
    Monomial, Polynomial, Ring, Scalar, Term, write_coefficient, write_fraction, write_monomial,
    write_residue,
};
use crate::numbers::decimal::Digits;
use crate::numbers::{Integer, Rational, rational};

/// About how many words of coefficients one thread formats at a time.
const WORDS_PER_PIECE: usize = 1 << 15;

/// A denominator longer than this costs more to spell again than to look up.
const SPELT_ONCE_BITS: usize = 768;

/// Where the terms of some monic polynomials may stand.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    pub(crate) monomials: Vec<Monomial>,
    /// Lists of indices into `monomials`, each descending in the ordering.
    pub(crate) supports: Vec<Vec<u32>>,
    /// For each polynomial, the indices of its leading monomial and of its tail's support.
    pub(crate) rows: Vec<(u32, u32)>,
}

impl Shape {
    pub(crate) fn leads(&self) -> Vec<Monomial> {
        self.rows.iter().map(|row| self.monomials[row.0 as usize].clone()).collect()
    }

    /// One polynomial, from the coefficients of its tail.
    pub(crate) fn polynomial(
        &self,
        row: usize,
        tail: impl IntoIterator<Item = Scalar>,
        ring: &Ring,
    ) -> Polynomial {
        let terms = std::iter::once((Scalar::ONE, &self.rows[row].0))
            .chain(tail.into_iter().zip(self.tail(row)));
        let term = |(coefficient, &monomial): (Scalar, &u32)| Term {
            coefficient,
            monomial: self.monomials[monomial as usize].clone(),
        };
        Polynomial::from_sorted(ring, terms.filter(|term| !term.0.is_zero()).map(term).collect())
    }

    /// The shape of nonzero polynomials, each with a support of its own.
    pub(crate) fn of(polynomials: &[Polynomial]) -> Self {
        let mut shape = Self::default();
        shape.extend(polynomials);
        shape
    }

    pub(super) fn extend(&mut self, polynomials: &[Polynomial]) {
        for f in polynomials {
            let lead = self.monomials.len() as u32;
            self.monomials.extend(f.terms().iter().map(|term| term.monomial.clone()));
            self.rows.push((lead, self.supports.len() as u32));
            self.supports.push((lead + 1..self.monomials.len() as u32).collect());
        }
    }

    pub(crate) fn tail(&self, row: usize) -> &[u32] {
        &self.supports[self.rows[row].1 as usize]
    }
}

/// The coefficients after the lead, of a polynomial over QQ.
pub(super) fn rational_tail(f: &Polynomial) -> Vec<Rational> {
    f.terms()[1..].iter().map(|term| term.coefficient.representative().clone()).collect()
}

/// For each polynomial, one coefficient per monomial of its tail's support. Some may be zero.
#[derive(Clone, Debug)]
pub(crate) enum Tails {
    /// In (-p/2, p/2].
    Residues(Vec<Vec<i32>>),
    /// The same, modulo a wide prime.
    Integers(Vec<Vec<Integer>>),
    Rationals(Vec<Vec<Rational>>),
}

#[derive(Clone, Debug)]
pub(crate) struct BasisTable {
    pub(crate) shape: Shape,
    pub(crate) tails: Tails,
}

impl BasisTable {
    pub(crate) fn polynomial(&self, row: usize, ring: &Ring) -> Polynomial {
        match &self.tails {
            Tails::Residues(tails) => self.shape.polynomial(
                row,
                tails[row].iter().map(|&residue| ring.field().integer(residue)),
                ring,
            ),
            Tails::Integers(tails) => self.shape.polynomial(
                row,
                tails[row].iter().map(|n| ring.field().integer(n.clone())),
                ring,
            ),
            Tails::Rationals(tails) => self.shape.polynomial(
                row,
                tails[row].iter().cloned().map(Scalar::from_rational),
                ring,
            ),
        }
    }

    /// Writes the polynomials as they print, spelling each monomial only once.
    pub(crate) fn write_joined(
        &self,
        out: &mut dyn io::Write,
        separator: &str,
        ring: &Ring,
    ) -> io::Result<()> {
        let spell = |monomial: &Monomial| {
            let mut text = String::new();
            write_monomial(&mut text, monomial, ring.variables()).map(|()| text)
        };
        let names: Vec<String> = self
            .shape
            .monomials
            .par_iter()
            .map(spell)
            .collect::<Result<_, _>>()
            .map_err(io::Error::other)?;
        let mut pieces = Vec::new();
        let (mut start, mut words) = (0, 0);
        for row in 0..self.shape.rows.len() {
            words += 1 + self.words(row);
            if words >= WORDS_PER_PIECE || row + 1 == self.shape.rows.len() {
                pieces.push(start..row + 1);
                (start, words) = (row + 1, 0);
            }
        }
        let mut buffers = vec![String::new(); 2 * rayon::current_num_threads()];
        for batch in pieces.chunks(buffers.len()) {
            let format = |(rows, text): (&std::ops::Range<usize>, &mut String)| {
                text.clear();
                rows.clone().try_for_each(|row| {
                    self.write_row(text, row, if row > 0 { separator } else { "" }, &names)
                })
            };
            batch.par_iter().zip(&mut buffers).try_for_each(format).map_err(io::Error::other)?;
            buffers[..batch.len()].iter().try_for_each(|text| out.write_all(text.as_bytes()))?;
        }
        Ok(())
    }

    /// About how many words a row's coefficients take.
    fn words(&self, row: usize) -> usize {
        let bits = match &self.tails {
            Tails::Residues(_) => None,
            Tails::Integers(tails) => tails[row].last().map(Integer::bit_len),
            Tails::Rationals(tails) => tails[row].last().map(rational::height),
        };
        self.shape.tail(row).len() * (1 + bits.unwrap_or(0) / 64)
    }

    fn write_row(
        &self,
        text: &mut String,
        row: usize,
        prefix: &str,
        names: &[String],
    ) -> std::fmt::Result {
        let lead = &names[self.shape.rows[row].0 as usize];
        // Where they are long, a row has few different denominators.
        let mut denominators: FxHashMap<&Integer, String> = FxHashMap::default();
        text.push_str(prefix);
        text.push_str(if lead.is_empty() { "1" } else { lead });
        for (at, &monomial) in self.shape.tail(row).iter().enumerate() {
            let name = &names[monomial as usize];
            match &self.tails {
                Tails::Residues(tails) if tails[row][at] != 0 => {
                    write_residue(text, tails[row][at], false, name.is_empty())?
                }
                Tails::Integers(tails) => match i32::try_from(&tails[row][at]) {
                    Ok(0) => continue,
                    Ok(small) => write_residue(text, small, false, name.is_empty())?,
                    Err(_) => {
                        write_fraction(text, &tails[row][at], None::<&str>, false, name.is_empty())?
                    }
                },
                Tails::Rationals(tails) if tails[row][at].denom().bit_len() > SPELT_ONCE_BITS => {
                    let q = &tails[row][at];
                    let denominator = denominators
                        .entry(q.denom())
                        .or_insert_with(|| Digits(q.denom()).to_string());
                    write_fraction(text, q.numer(), Some(denominator), false, name.is_empty())?
                }
                Tails::Rationals(tails) if !tails[row][at].numer().is_zero() => {
                    write_coefficient(text, &tails[row][at], false, name.is_empty())?
                }
                _ => continue,
            }
            text.push_str(name);
        }
        Ok(())
    }
}
