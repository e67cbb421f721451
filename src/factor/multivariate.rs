//! Factoring in several variables: the factors at a random point, lifted by sparse interpolation.
//!
//! Each factor is sought as its multiple with the whole polynomial's leading coefficient in x.
//! The factors at the point are never coarser than the true ones, so lifts that multiply back to
//! the polynomial are irreducible.

use fastrand::Rng;

use super::sparse::{self, Bivariate, Frame, Sparse, Unknowns};
use super::{algebraic, extension, knapsack, modular};
use crate::algebra::{Compact, Extension, FiniteWork, Polynomial};
use crate::control::error::Result;
use crate::control::{chance, monitor};
use crate::numbers::kernel::RowLanes;
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Coefficients, FiniteField, Integer, Integers};
use crate::univariate::{Dense, Univariate};

/// The irreducible factors of a primitive polynomial that is coprime to its derivative by `x`.
pub(super) fn factors(f: &Polynomial, x: usize, rng: &mut Rng) -> Result<Vec<Polynomial>> {
    let mut search = FactorSearch { f, frame: Frame::new(f, x), attempt: 0 };
    let field = f.ring().field();
    loop {
        monitor::checkpoint()?;
        let factors = if field.is_rationals() {
            search.over_integers(rng)?
        } else if let Some(extension) = field.number_field() {
            search.over_number_field(extension, rng)?
        } else {
            let multiples = extension::over_large_field(&search, field, search.attempt)?;
            multiples.map_or(Ok(None), |found| search.confirm(&found))?
        };
        if let Some(factors) = factors {
            return Ok(factors);
        }
        search.attempt += 1;
    }
}

struct FactorSearch<'a> {
    f: &'a Polynomial,
    frame: Frame,
    attempt: usize,
}

impl FactorSearch<'_> {
    fn confirm(&self, multiples: &[Polynomial]) -> Result<Option<Vec<Polynomial>>> {
        let (mut rest, mut factors) = (self.f.clone(), Vec::new());
        for multiple in multiples {
            let factor = multiple.primitive_in(self.frame.main())?;
            let Some(quotient) = rest.exact_quotient(&factor)? else { return Ok(None) };
            rest = quotient;
            factors.push(factor);
        }
        Ok(rest.is_scalar().then_some(factors))
    }

    /// At most integer points an irreducible polynomial stays irreducible (Hilbert).
    fn over_integers(&self, rng: &mut Rng) -> Result<Option<Vec<Polynomial>>> {
        let reach = 1i64 << (6 + 2 * self.attempt).min(62);
        let anchor: Vec<Integer> =
            (1..self.frame.len()).map(|_| rng.i64(2..reach).into()).collect();
        let f = self.frame.image(&Integers, self.f);
        let image = sparse::specialize(&Integers, &f, &anchor);
        let field = RowLanes::modulo(RandomPrimes::new().draw())?;
        let residues = Univariate(&field).image(&image);
        if residues.len() < sparse::length_in(&f, 0)
            || !Univariate(&field).is_square_free(&residues)?
        {
            return Ok(None);
        }
        let factors = knapsack::factors(&image, rng)?;
        if factors.len() == 1 {
            return Ok(Some(vec![self.f.clone()]));
        }
        let ring = Univariate(&Integers);
        let scaled = |g: &Vec<Integer>| ring.scale(g, &(&image[image.len() - 1] / &g[g.len() - 1]));
        let start: Vec<Vec<Integer>> = factors.iter().map(scaled).collect();
        let lift = |field: &RowLanes| {
            let unknowns = ScaledFactors { field, input: [self.frame.image(field, self.f)] };
            let anchor: Vec<i32> = anchor.iter().map(|a| field.integer(a)).collect();
            let start: Vec<Vec<i32>> = start.iter().map(|g| Univariate(field).image(g)).collect();
            sparse::interpolate(field, &unknowns, &anchor, &start, rng)
        };
        let bits = 2 * modular::divisor_bits(self.f);
        modular::from_images(&self.frame, bits, lift, |found| self.confirm(&found))
    }

    /// The same holds over a number field.
    fn over_number_field(
        &self,
        extension: &Extension,
        rng: &mut Rng,
    ) -> Result<Option<Vec<Polynomial>>> {
        let (f, x, reach) = (self.f, self.frame.main(), 1i64 << (6 + 2 * self.attempt).min(62));
        let anchor: Vec<Integer> =
            (0..f.ring().variable_count()).map(|_| rng.i64(2..reach).into()).collect();
        let image = algebraic::at_point(f, x, |v| f.ring().field().integer(anchor[v].clone()))?;
        if image.degree() != Some(f.degrees().exponent(x).into())
            || !image.gcd(&image.partial(x))?.is_scalar()
        {
            return Ok(None);
        }
        let factors = algebraic::factors(&image, x)?;
        if factors.len() == 1 {
            return Ok(Some(vec![f.clone()]));
        }
        let mut inputs = vec![f.clone()];
        for factor in factors {
            inputs.push(factor.monic().times(&image.initial(x))?);
        }
        let anchor = f.support().into_iter().filter(|&v| v != x).map(|v| anchor[v].clone());
        let anchor: Vec<Integer> = anchor.collect();
        let lift = |images: &[Polynomial]| {
            let frame = Frame::new(f, x).in_ring(images[0].ring());
            images[0].ring().field().compactly(Lift { frame, anchor: &anchor, images })
        };
        // Lifts from a bad anchor need never settle.
        let height =
            inputs.iter().flat_map(Polynomial::terms).map(|t| t.coefficient.height()).max();
        let primes = (16 + height.unwrap_or(0) / 4) << self.attempt.min(20);
        algebraic::from_residues(extension, (&inputs, primes), lift, |found| self.confirm(&found))
    }

    /// The factors of `f` at the anchor, multiplied into those that it has on a random line through
    /// the anchor. On most lines an irreducible polynomial stays irreducible (Bertini).
    fn start<F: FiniteField>(
        &self,
        field: &F,
        f: &Sparse<F::Element>,
        anchor: &[F::Element],
        rng: &mut Rng,
    ) -> Result<Option<Vec<Dense<F>>>> {
        let (ring, image) = (Univariate(field), sparse::specialize(field, f, anchor));
        if image.len() < sparse::length_in(f, 0) || !ring.is_square_free(&image)? {
            return Ok(None);
        }
        let factors = ring.factors(&image, rng)?;
        if factors.len() == 1 {
            return Ok(Some(vec![image]));
        }
        let plane = on_random_line(field, f, anchor, rng)?;
        let precision = plane.len() + (2 + self.attempt).pow(2);
        let Some(lifts) = ring.hensel_lift(&plane, &factors, precision)? else { return Ok(None) };
        let product = |group: Vec<usize>| {
            let lead = image[image.len() - 1..].to_vec();
            group.into_iter().try_fold(lead, |product, i| ring.multiply(&product, &factors[i]))
        };
        let groups = ring.group_factors(&plane, &lifts)?;
        groups.map(|groups| groups.into_iter().map(product).collect()).transpose()
    }
}

impl FiniteWork for &FactorSearch<'_> {
    type Output = Option<Vec<Polynomial>>;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<Self::Output> {
        let (field, rng) = (compact.field, &mut chance::generator());
        let unknowns = ScaledFactors { field, input: [self.frame.image_by(self.f, compact.image)] };
        let anchor: Vec<_> = (1..self.frame.len()).map(|_| field.random(rng)).collect();
        let start = match self.start(field, &unknowns.input[0], &anchor, rng)? {
            None => return Ok(None),
            Some(start) if start.len() == 1 => return Ok(Some(vec![self.f.clone()])),
            Some(start) => start,
        };
        let lifts = sparse::interpolate(field, &unknowns, &anchor, &start, rng)?;
        let Some(mut lifts) = lifts else { return Ok(None) };
        // A factor over the given field is the product of a factor's conjugates over the extension.
        let size = self.f.ring().field().size().filter(|size| *size < field.order());
        let frobenius = size.and_then(|size| u64::try_from(size).ok()).unwrap_or(1);
        let mut multiples = Vec::new();
        while let Some(first) = lifts.pop() {
            let (mut norm, mut conjugate) = (first.clone(), first);
            loop {
                conjugate.values_mut().for_each(|c| *c = field.power(c, frobenius));
                let Some(at) = lifts.iter().position(|lift| *lift == conjugate) else { break };
                norm = multiply(field, &norm, &lifts.swap_remove(at))?;
            }
            multiples.push(self.frame.polynomial(&norm, compact.preimage));
        }
        Ok(multiples.into_iter().collect())
    }
}

/// The factors of a polynomial over a large finite field that have given values at an anchor.
struct Lift<'a> {
    frame: Frame,
    anchor: &'a [Integer],
    /// The polynomial, and then those values.
    images: &'a [Polynomial],
}

impl FiniteWork for Lift<'_> {
    type Output = Option<Vec<Polynomial>>;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<Self::Output> {
        let Self { frame, anchor, images } = self;
        let field = compact.field;
        let unknowns = ScaledFactors { field, input: [frame.image_by(&images[0], compact.image)] };
        let anchor: Vec<_> = anchor.iter().map(|a| field.integer(a)).collect();
        let dense = |g: &Polynomial| Ok(compact.images(&g.dense(frame.main())?));
        let start: Vec<Dense<F>> = images[1..].iter().map(dense).collect::<Result<_>>()?;
        if start.iter().any(Vec::is_empty) {
            return Ok(None);
        }
        let lifts =
            sparse::interpolate(field, &unknowns, &anchor, &start, &mut chance::generator())?;
        Ok(lifts.and_then(|lifts| {
            lifts.iter().map(|g| frame.polynomial(g, compact.preimage)).collect()
        }))
    }
}

fn multiply<C: Coefficients>(
    ring: &C,
    f: &Sparse<C::Element>,
    g: &Sparse<C::Element>,
) -> Result<Sparse<C::Element>> {
    let mut product = Sparse::new();
    for (ours, a) in f {
        monitor::checkpoint()?;
        for (theirs, b) in g {
            let sum =
                product.entry(ours.iter().zip(theirs).map(|(d, e)| d + e).collect()).or_default();
            *sum = ring.add(sum, &ring.multiply(a, b));
        }
    }
    product.retain(|_, c| !ring.is_zero(c));
    Ok(product)
}

/// f(x, anchor + y·direction), for a random direction.
fn on_random_line<F: FiniteField>(
    field: &F,
    f: &Sparse<F::Element>,
    anchor: &[F::Element],
    rng: &mut Rng,
) -> Result<Bivariate<F>> {
    let ring = Univariate(field);
    let mut powers: Vec<Vec<Dense<F>>> = Vec::new();
    for (variable, a) in (1..).zip(anchor) {
        let (line, mut list) = ([a.clone(), field.random(rng)], vec![ring.one()]);
        for e in 1..sparse::length_in(f, variable) {
            monitor::checkpoint()?;
            list.push(ring.multiply(&list[e - 1], &line)?);
        }
        powers.push(list);
    }
    let mut columns = vec![Vec::new(); sparse::length_in(f, 0)];
    for (exponents, c) in f {
        monitor::checkpoint()?;
        let mut parts = powers.iter().zip(&exponents[1..]).filter(|part| *part.1 > 0);
        let term = parts
            .try_fold(vec![c.clone()], |g, (list, &e)| ring.multiply(&g, &list[e as usize]))?;
        let column = &mut columns[exponents[0] as usize];
        *column = ring.add(column, &term);
    }
    let row =
        |k| ring.trimmed(columns.iter().map(|g| g.get(k).cloned().unwrap_or_default()).collect());
    Ok((0..columns.iter().map(Vec::len).max().unwrap_or(0)).map(row).collect())
}

/// The factors of the input, each scaled to the input's leading coefficient.
struct ScaledFactors<'a, F: FiniteField> {
    field: &'a F,
    input: [Sparse<F::Element>; 1],
}

impl<F: FiniteField> Unknowns<F> for ScaledFactors<'_, F> {
    fn inputs(&self) -> &[Sparse<F::Element>] {
        &self.input
    }

    fn in_plane(
        &self,
        inputs: &[Bivariate<F>],
        anchor: &F::Element,
        anchored: &[Dense<F>],
        _: &mut Rng,
    ) -> Result<Option<Vec<Bivariate<F>>>> {
        let ring = Univariate(self.field);
        let f = ring.translate(inputs[0].clone(), anchor)?;
        let Some(lifts) = ring.hensel_lift(&f, anchored, f.len() + 1)? else { return Ok(None) };
        let (lead, mut factors) = (ring.lead_series(&f), Vec::new());
        for lift in lifts {
            let rows = (0..=f.len()).map(|k| ring.product_row(&lead, &lift, k));
            let mut factor: Bivariate<F> = rows.collect::<Result<_>>()?;
            while factor.pop_if(|row| row.is_empty()).is_some() {}
            if factor.len() > f.len() {
                // The series does not end, so it stands for no polynomial factor.
                return Ok(None);
            }
            factors.push(ring.translate(factor, &self.field.negate(anchor))?);
        }
        Ok(Some(factors))
    }
}
