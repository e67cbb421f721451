//! Dimensions, degrees and Hilbert series. A cokernel has those of the sum of the quotients by the
//! leading ideals of its rows.

use super::{Module, degree_sum};
use crate::algebra::{Degree, Polynomial};
use crate::control::error::Result;
use crate::ideal::Ideal;
use crate::ideal::graded::Series;
use crate::numbers::{Integer, Rational};

impl Module {
    /// Each generator's degree, and its leading ideal in the ambient ring.
    fn summands(&self) -> Result<Vec<(Degree, Ideal)>> {
        let presented = self.presented()?;
        let leads = presented.basis_of_relations()?.leads();
        let summand = |(degree, leads): (&Degree, _)| {
            Ok((degree.clone(), Ideal::monomial(self.ring().ambient(), leads)?))
        };
        presented.degrees.iter().zip(leads).map(summand).collect()
    }

    /// The dimension as a vector space, or `None` where it is infinite.
    pub(crate) fn standard_monomial_count(&self) -> Result<Option<Integer>> {
        self.summands()?.iter().map(|(_, ideal)| ideal.standard_monomial_count()).sum()
    }

    /// The dimension of the support, which the zero module lacks, and the degree.
    fn dimension_and_degree(&self, with_degree: bool) -> Result<(Option<usize>, Integer)> {
        let (mut top, mut total) = (None, Integer::ZERO);
        for (_, ideal) in self.summands()? {
            let dimension = ideal.krull_dimension()?;
            if dimension > top {
                (top, total) = (dimension, Integer::ZERO);
            }
            if dimension == top && with_degree {
                total += ideal.weighted_degree()?;
            }
        }
        Ok((top, total))
    }

    /// That of the support; `None` for the zero module.
    pub(crate) fn krull_dimension(&self) -> Result<Option<usize>> {
        Ok(self.dimension_and_degree(false)?.0)
    }

    pub(crate) fn degree(&self) -> Result<Integer> {
        Ok(self.dimension_and_degree(true)?.1)
    }

    /// The ring itself.
    fn unit(&self) -> Result<Self> {
        let relations = crate::algebra::Matrix::row(self.ring(), &[])?;
        Ok(Self::new(&[vec![0; self.ring().grading().length()]], None, relations))
    }

    /// The ring's dimension less this one's; `None` for the zero module.
    pub(crate) fn codimension(&self) -> Result<Option<usize>> {
        let dimensions = self.unit()?.krull_dimension()?.zip(self.krull_dimension()?);
        Ok(dimensions.map(|(whole, own)| whole - own))
    }

    /// The share of the ring's degree that it has in the ring's dimension. Over a domain that is the rank.
    pub(crate) fn rank(&self) -> Result<Rational> {
        let (own, whole) =
            (self.dimension_and_degree(true)?, self.unit()?.dimension_and_degree(true)?);
        Ok(match own.0.is_some() && own.0 == whole.0 {
            true => Rational::new(own.1, whole.1),
            false => Integer::ZERO.into(),
        })
    }

    fn graded_summands(&self) -> Result<Vec<(Degree, Ideal)>> {
        self.ensure_homogeneous("a Hilbert function")?;
        self.summands()
    }

    pub(crate) fn hilbert_function(&self, degree: &Degree) -> Result<Integer> {
        let (mut total, ring) = (Integer::ZERO, self.ring());
        for (shift, ideal) in self.graded_summands()? {
            let left: Degree = degree.iter().zip(shift).map(|(d, shift)| d - shift).collect();
            total += match ring.declared_grading() {
                None => ideal.hilbert_function(&left[0].into())?,
                Some(grading) => ideal
                    .hilbert_series_to(grading.weight(&left)?)?
                    .remove(&left)
                    .unwrap_or_default(),
            };
        }
        Ok(total)
    }

    /// The numerator of the Hilbert series, with nothing cancelled.
    pub(crate) fn poincare(&self) -> Result<Series> {
        self.shifted_sum(|_, ideal| ideal.poincare())
    }

    /// The Hilbert series as far as the given weight.
    pub(crate) fn hilbert_series_to(&self, limit: i128) -> Result<Series> {
        let grading = self.ring().grading();
        self.shifted_sum(|shift, ideal| ideal.hilbert_series_to(limit - grading.weight(shift)?))
    }

    fn shifted_sum(&self, series: impl Fn(&Degree, &Ideal) -> Result<Series>) -> Result<Series> {
        let mut total = Series::new();
        for (shift, ideal) in self.graded_summands()? {
            for (degree, coefficient) in series(&shift, &ideal)? {
                *total.entry(degree_sum(&degree, &shift)).or_default() += coefficient;
            }
        }
        total.retain(|_, coefficient| !coefficient.is_zero());
        Ok(total)
    }

    /// The polynomial in `QQ[d]` that agrees with the Hilbert function in large degrees. The variables have degree 1.
    pub(crate) fn hilbert_polynomial(&self) -> Result<Polynomial> {
        let ambient = self.ring().ambient();
        let mut total = Ideal::new(ambient, vec![ambient.one()])?.hilbert_polynomial()?;
        let ring = total.ring().clone();
        for (shift, ideal) in self.graded_summands()? {
            let moved = ring.variable(0).minus(&ring.constant(ring.field().integer(shift[0])))?;
            total = total.plus(&ideal.hilbert_polynomial()?.substitute(&ring, &[moved])?)?;
        }
        Ok(total)
    }
}
