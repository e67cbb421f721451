//! Greatest common divisors, interpolated from gcds in one variable and proved by division.

use fastrand::Rng;
use num_integer::Integer as _;

use super::sparse::{self, Bivariate, Frame, Sparse, Unknowns};
use super::{algebraic, extension, modular};
use crate::algebra::{Compact, FiniteWork, Polynomial, Scalar};
use crate::control::error::Result;
use crate::control::{chance, monitor};
use crate::numbers::kernel::RowLanes;
use crate::numbers::{Coefficients, FiniteField, rational};
use crate::univariate::{Dense, Univariate};

impl Polynomial {
    /// The monic greatest common divisor; 0 for two zeros.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        let (f, g) = self.aligned(other)?;
        if f.is_zero() || g.is_zero() {
            return Ok(f.plus(&g)?.monic());
        }
        if let Some(clearing) = super::Clearing::of(f.ring())? {
            let common = clearing.cleared(&f)?.gcd(&clearing.cleared(&g)?)?;
            return Ok(clearing.restored(&common)?.monic());
        }

        let ((m, f), (n, g)) = (f.split_monomial(), g.split_monomial());
        Ok(deflated_gcd(&f.primitive(), &g.primitive())?.times_monomial(m.gcd(&n))?.monic())
    }

    /// The monic least common multiple; 0 where either is 0.
    pub fn lcm(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return self.times(other);
        }
        Ok(self.cofactor(&self.gcd(other)?)?.times(other)?.monic())
    }

    /// This nonzero polynomial without its factors that are free of one variable.
    pub(super) fn primitive_in(&self, variable: usize) -> Result<Self> {
        Ok(self.cofactor(&self.content_in(variable)?)?.primitive())
    }

    /// The product of this nonzero polynomial's factors that are free of one variable.
    pub(super) fn content_in(&self, variable: usize) -> Result<Self> {
        gcd_of_all(self.coefficients_of_powers(variable))
    }
}

/// The gcd of one or more nonzero polynomials, the shortest first since it is soon constant.
fn gcd_of_all(mut polynomials: Vec<Polynomial>) -> Result<Polynomial> {
    polynomials.sort_by_key(|f| f.terms().len());
    let mut common = polynomials[0].clone();
    for f in &polynomials[1..] {
        if !common.is_scalar() && f.exact_quotient(&common)?.is_none() {
            common = common.gcd(f)?;
        }
    }
    Ok(common)
}

/// The gcd of two primitive polynomials, with x for x^k where only powers of x^k occur.
fn deflated_gcd(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    if f.is_scalar() || g.is_scalar() {
        return Ok(f.ring().one());
    }
    let mut steps = vec![0u64; f.ring().variable_count()];
    for (v, exponent) in f.terms().iter().chain(g.terms()).flat_map(|term| term.monomial.powers()) {
        steps[v] = steps[v].gcd(&exponent.into());
    }
    if steps.iter().all(|&step| step < 2) {
        return primitive_gcd(f, g);
    }
    let deflated = |f: &Polynomial| f.map_exponents(|v, exponent| exponent / steps[v]);
    primitive_gcd(&deflated(f)?, &deflated(g)?)?.map_exponents(|v, exponent| exponent * steps[v])
}

fn primitive_gcd(f: &Polynomial, g: &Polynomial) -> Result<Polynomial> {
    if f == g {
        return Ok(f.clone());
    }
    let degrees: Vec<_> = f.degrees().zip(&g.degrees()).collect();
    let coefficients = |x| [f.coefficients_of_powers(x), g.coefficients_of_powers(x)].concat();
    if let Some(&(lone, ..)) = degrees.iter().find(|(_, a, b)| *a == 0 || *b == 0) {
        return gcd_of_all(coefficients(lone as usize));
    }
    f.ensure_dense_room()?;
    g.ensure_dense_room()?;
    // The main variable needs no interpolation, so it is the one of highest degree.
    let x = degrees.iter().max_by_key(|(_, a, b)| a.min(b)).map_or(0, |main| main.0 as usize);
    if algebraic::is_infinite_extension(f.ring().field()) {
        return algebraic::gcd(f, g, x);
    }
    let content = gcd_of_all(coefficients(x))?;
    let lead = common_lead(&f.initial(x), &g.initial(x))?;
    let search = GcdSearch { frame: Frame::new(f, x), inputs: [f.clone(), g.clone(), lead] };
    let (mut rng, mut attempt) = (chance::generator(), 0);
    loop {
        monitor::checkpoint()?;
        if let Some(gcd) = search.solve(attempt, &mut rng)? {
            return gcd.times(&content);
        }
        attempt += 1;
    }
}

/// The gcd of two leading coefficients; over ZZ where the field is QQ.
fn common_lead(a: &Polynomial, b: &Polynomial) -> Result<Polynomial> {
    if !a.ring().field().is_rationals() {
        return a.gcd(b);
    }
    let integers = a.terms().iter().chain(b.terms());
    let integers = integers.map(|term| term.coefficient.representative().numer());
    let content = integers.fold(0.into(), |common, n| rational::gcd(&common, n));
    Ok(a.gcd(b)?.primitive().scaled(&a.ring().field().integer(content)))
}

/// The search for that multiple of gcd(f, g) whose leading coefficient in x is `lead`.
struct GcdSearch {
    frame: Frame,
    /// f, g and `lead`.
    inputs: [Polynomial; 3],
}

impl GcdSearch {
    fn solve(&self, attempt: usize, rng: &mut Rng) -> Result<Option<Polynomial>> {
        let field = self.frame.ring().field();
        if !field.is_rationals() {
            // Without other variables no point is needed.
            let found = match self.frame.len() {
                1 => field.compactly(self)?,
                _ => extension::over_large_field(self, field, attempt)?,
            };
            return found.map_or(Ok(None), |multiple| self.confirm(&multiple));
        }
        let [f, g, lead] = self.inputs.each_ref().map(modular::divisor_bits);
        let image = |field: &RowLanes| {
            let residue = |c: &Scalar| field.integer(c.representative().numer());
            Ok(self.image(field, &residue, rng)?.map(|image| vec![image]))
        };
        modular::from_images(&self.frame, f.min(g) + lead, image, |found| self.confirm(&found[0]))
    }

    /// No image has lower degree than the gcd, so a common divisor of that degree is the gcd.
    fn confirm(&self, multiple: &Polynomial) -> Result<Option<Polynomial>> {
        let candidate = multiple.primitive_in(self.frame.main())?;
        let divides = |f: &Polynomial| f.exact_quotient(&candidate).map(|q| q.is_some());
        let [f, g, _] = &self.inputs;
        Ok((candidate.is_scalar() || (divides(f)? && divides(g)?)).then_some(candidate))
    }

    fn image<F: FiniteField>(
        &self,
        field: &F,
        image: &dyn Fn(&Scalar) -> F::Element,
        rng: &mut Rng,
    ) -> Result<Option<Sparse<F::Element>>> {
        let inputs = self.inputs.each_ref().map(|f| self.frame.image_by(f, image));
        let anchor: Vec<_> = (1..self.frame.len()).map(|_| field.random(rng)).collect();
        let unknown = ScaledGcd { field, inputs };
        let at_anchor = unknown.inputs.each_ref().map(|f| sparse::specialize(field, f, &anchor));
        let Some(start) = unknown.on_line(&at_anchor)? else { return Ok(None) };
        if start.len() == 1 {
            return Ok(Some(self.frame.image(field, &self.frame.ring().one())));
        }
        let length = start.len();
        let found = sparse::interpolate(field, &unknown, &anchor, &[start], rng)?;
        Ok(found.and_then(|mut found| found.pop()).filter(|h| sparse::length_in(h, 0) == length))
    }
}

impl FiniteWork for &GcdSearch {
    type Output = Option<Polynomial>;

    fn over<F: FiniteField>(self, compact: &Compact<'_, F>) -> Result<Self::Output> {
        let found = self.image(compact.field, compact.image, &mut chance::generator())?;
        Ok(found.and_then(|h| self.frame.polynomial(&h, compact.preimage)))
    }
}

/// The unknown of a [`GcdSearch`], over one field.
struct ScaledGcd<'a, F: FiniteField> {
    field: &'a F,
    inputs: [Sparse<F::Element>; 3],
}

impl<F: FiniteField> ScaledGcd<'_, F> {
    /// Its image in x alone. While `lead` does not vanish, the gcd keeps its degree.
    fn on_line(&self, [f, g, lead]: &[Dense<F>; 3]) -> Result<Option<Dense<F>>> {
        let (ring, Some(lead)) = (Univariate(self.field), lead.first()) else { return Ok(None) };
        Ok(Some(ring.scale(&ring.gcd(f, g)?, lead)).filter(|gcd| !gcd.is_empty()))
    }
}

impl<F: FiniteField> Unknowns<F> for ScaledGcd<'_, F> {
    fn inputs(&self) -> &[Sparse<F::Element>] {
        &self.inputs
    }

    /// Newton's interpolation in y, until a new point changes nothing.
    fn in_plane(
        &self,
        inputs: &[Bivariate<F>],
        anchor: &F::Element,
        anchored: &[Dense<F>],
        rng: &mut Rng,
    ) -> Result<Option<Vec<Bivariate<F>>>> {
        let (field, ring) = (self.field, Univariate(self.field));
        let at = |f: &Bivariate<F>, y: &F::Element| {
            f.iter().rev().fold(Vec::new(), |sum, row| ring.add(&ring.scale(&sum, y), row))
        };
        let mut gcd = anchored.to_vec();
        let mut vanishing = vec![field.negate(anchor), field.one()];
        for _ in 1..inputs[0].len().min(inputs[1].len()) + inputs[2].len().saturating_sub(1) {
            let y = field.random(rng);
            let weight = ring.evaluate(&vanishing, &y);
            let image = self.on_line(&[0, 1, 2].map(|input| at(&inputs[input], &y)))?;
            let is_usable = |h: &Dense<F>| h.len() == anchored[0].len() && !field.is_zero(&weight);
            let Some(image) = image.filter(is_usable) else { return Ok(None) };
            let gap = ring.scale(&ring.subtract(&image, &at(&gcd, &y)), &field.inverse(&weight));
            if gap.is_empty() {
                break;
            }
            gcd.push(Vec::new());
            for (row, c) in gcd.iter_mut().zip(&vanishing) {
                *row = ring.add(row, &ring.scale(&gap, c));
            }
            vanishing = ring.multiply(&vanishing, &[field.negate(&y), field.one()])?;
        }
        Ok(Some(vec![gcd]))
    }
}
