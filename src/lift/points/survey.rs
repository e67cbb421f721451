//! What one random line shows of rational functions: their degrees, and how their denominators are
//! made of a few coprime factors.

use super::lines::{Factor, Nodes, coprime_factors, exponents_in};
use super::sampler::{Line, Sampler};
use super::{Attempt, Failure, Row};
use crate::control::bytes::stored_struct;
use crate::numbers::FiniteField;
use crate::univariate::{Dense, Univariate};

/// A fraction on a line is believed once it agrees with so many more values than it needs.
const SPARE_VALUES: usize = 2;

/// A function that is not zero.
pub(super) struct Function {
    /// Its place in a row of values.
    pub(super) place: usize,
    /// That of its numerator.
    pub(super) degree: u32,
    /// Its denominator's place in [`Survey::denominators`].
    pub(super) denominator: usize,
}

/// The numbers of coefficients in the numerator and the denominator of each probe, on a line.
pub(super) type Lengths = Vec<(usize, usize)>;

pub(super) struct Survey {
    /// By descending degree.
    pub(super) functions: Vec<Function>,
    /// The distinct ones, each as the exponents of the factors.
    pub(super) denominators: Vec<Vec<u32>>,
    /// The factors' degrees, which descend.
    pub(super) degrees: Vec<u32>,
    /// The places of a few cheap functions whose denominators tell the factors apart.
    pub(super) probes: Vec<usize>,
    /// For each factor, its exponents in those.
    pub(super) patterns: Vec<Vec<u32>>,
    /// On a line in general position.
    pub(super) lengths: Lengths,
}

stored_struct!(Function: place, degree, denominator);
stored_struct!(Survey: functions, denominators, degrees, probes, patterns, lengths);

impl Survey {
    pub(super) fn new<F: FiniteField>(sampler: &mut Sampler<'_, F>) -> Attempt<Self> {
        let (field, ring) = (sampler.field, Univariate(sampler.field));
        let (common, numerators) = over_common_denominator(sampler)?;
        let (mut functions, mut distinct) = (Vec::new(), Vec::<Dense<F>>::new());
        for (place, numerator) in numerators.iter().enumerate().filter(|f| !f.1.is_empty()) {
            let shared = ring.gcd(numerator, &common)?;
            let own = ring.divide(&common, &shared)?.0;
            let denominator =
                distinct.iter().position(|known| *known == own).unwrap_or(distinct.len());
            distinct.extend((denominator == distinct.len()).then_some(own));
            functions.push(Function {
                place,
                degree: (numerator.len() - shared.len()) as u32,
                denominator,
            });
        }

        functions.sort_by_key(|f| f.degree as usize + distinct[f.denominator].len());
        let (mut probes, mut lengths, mut probed) = (Vec::new(), Vec::new(), Vec::new());
        let (mut factors, mut is_seen) = (Vec::<Factor<F>>::new(), vec![false; distinct.len()]);
        for function in &functions {
            let denominator = &distinct[function.denominator];
            if std::mem::replace(&mut is_seen[function.denominator], true) {
                continue;
            }
            match exponents_in(field, denominator, &factors) {
                Err(Failure::Unlucky) => {
                    probes.push(function.place);
                    lengths.push((function.degree as usize + 1, denominator.len()));
                    probed.push(denominator.clone());
                    factors = coprime_factors(field, &probed)?;
                }
                known => drop(known?),
            }
        }
        functions.sort_by_key(|f| std::cmp::Reverse((f.degree, f.place)));
        factors.sort_by_key(|factor| std::cmp::Reverse(factor.0.len()));
        Ok(Self {
            functions,
            denominators: distinct
                .iter()
                .map(|f| exponents_in(field, f, &factors))
                .collect::<Attempt<_>>()?,
            degrees: factors.iter().map(|factor| factor.0.len() as u32 - 1).collect(),
            patterns: factors.into_iter().map(|factor| factor.1).collect(),
            probes,
            lengths,
        })
    }
}

/// The functions on a random line: their common denominator, which is that of a random combination
/// of them, and the numerators over it.
fn over_common_denominator<F: FiniteField>(
    sampler: &mut Sampler<'_, F>,
) -> Attempt<(Dense<F>, Vec<Dense<F>>)> {
    let field = sampler.field;
    let mut line = Line::new(sampler.random_point(), sampler.random_point());
    let (mut weights, mut combined): (Row<F>, Vec<Row<F>>) = (Vec::new(), Vec::new());
    loop {
        let count = (line.nodes.len() * 3 / 2 + 1).next_multiple_of(16);
        sampler.functions.spend(count * count)?;
        sampler.extend(&mut line, count)?;
        weights.resize_with(line.rows[0].len(), || field.random(&mut sampler.rng));
        combined
            .extend(line.rows[combined.len()..].iter().map(|row| vec![field.dot(row, &weights)]));
        let nodes = Nodes::new(field, line.nodes.clone());
        let f = nodes.polynomials(field, combined.clone())?.remove(0);
        let is_short =
            |above: usize, below: usize| above.max(1) + below + SPARE_VALUES <= count + 1;
        let Some((length, common)) = nodes.fraction(field, f, is_short)? else { continue };
        line.nodes.truncate(length.max(1));
        line.rows.truncate(length.max(1));
        for (row, node) in line.rows.iter_mut().zip(&line.nodes) {
            field.scale(row, &Univariate(field).evaluate(&common, node));
        }
        return Ok((common, Nodes::new(field, line.nodes).polynomials(field, line.rows)?));
    }
}
