//! R/I as a vector space on the standard monomials, with its multiplication.

use rustc_hash::FxHashMap;

use crate::algebra::{Monomial, Order};
use crate::control::error::Result;
use crate::control::monitor;
use crate::groebner::table::Shape;
use crate::numbers::Coefficients;
use crate::univariate::trim;

/// Where a variable times a standard monomial lies.
#[derive(Clone, Copy, Debug)]
pub(super) enum Product {
    Standard(usize),
    Border(usize),
}

/// How the normal form of a monomial just outside the staircase is found.
#[derive(Clone, Copy, Debug)]
enum Border {
    /// It leads this element of the basis.
    Lead(usize),
    /// It is this variable times this smaller border monomial.
    Multiple(usize, usize),
}

/// What R/I has in common modulo all primes at which its basis has one shape.
pub(crate) struct Quotient {
    /// Ascending, so 1 is the first.
    staircase: Vec<Monomial>,
    /// By variable, then by standard monomial.
    products: Vec<Vec<Product>>,
    borders: Vec<Border>,
    /// The shape's supports, as places in the staircase.
    supports: Vec<Vec<usize>>,
    support_of: Vec<usize>,
}

/// The standard monomials, ascending, of a leading ideal that has finitely many.
fn staircase(leads: &[Monomial], order: &Order) -> Result<Vec<Monomial>> {
    let is_standard = |monomial: &Monomial| !leads.iter().any(|lead| lead.divides(monomial));
    let mut found: Vec<Monomial> = std::iter::once(Monomial::one()).filter(is_standard).collect();
    let mut next = 0;
    while let Some(monomial) = found.get(next).cloned() {
        monitor::checkpoint()?;
        // Each arises once, from its quotient by its last variable.
        for variable in
            monomial.powers().next_back().map_or(0, |power| power.0)..order.ranking().len()
        {
            found.extend(Some(monomial.times(&Monomial::variable(variable))?).filter(is_standard));
        }
        next += 1;
    }
    found.sort_by(|a, b| order.compare(a, b));
    Ok(found)
}

impl Quotient {
    /// From the shape of a zero-dimensional reduced basis under `order`.
    pub(crate) fn new(shape: &Shape, order: &Order) -> Result<Self> {
        let leads = shape.leads();
        let staircase = staircase(&leads, order)?;
        let mut places: FxHashMap<Monomial, Product> =
            staircase.iter().cloned().zip((0..).map(Product::Standard)).collect();
        let (mut outside, mut products) = (Vec::new(), Vec::new());
        for variable in (0..order.ranking().len()).map(Monomial::variable) {
            monitor::checkpoint()?;
            let locate = |monomial: &Monomial| {
                Ok(*places.entry(monomial.times(&variable)?).or_insert_with_key(|product| {
                    outside.push(product.clone());
                    Product::Border(outside.len() - 1)
                }))
            };
            products.push(staircase.iter().map(locate).collect::<Result<Vec<Product>>>()?);
        }

        let rows: FxHashMap<&Monomial, usize> = leads.iter().zip(0..).collect();
        let border = |monomial: &Monomial| {
            // One that is no lead has a quotient outside the staircase, and that is on the border too.
            let multiple = monomial.powers().rev().find_map(|(variable, _)| {
                match places.get(&monomial.quotient(&Monomial::variable(variable))) {
                    Some(&Product::Border(smaller)) => Some(Border::Multiple(variable, smaller)),
                    _ => None,
                }
            });
            multiple.unwrap_or_else(|| Border::Lead(rows[monomial]))
        };
        // A support may be padded with other monomials, whose coefficients are zero.
        let place = |&monomial: &u32| {
            if let Some(&Product::Standard(at)) = places.get(&shape.monomials[monomial as usize]) {
                at
            } else {
                0
            }
        };
        Ok(Self {
            borders: outside.iter().map(border).collect(),
            supports: shape
                .supports
                .iter()
                .map(|support| support.iter().map(place).collect())
                .collect(),
            support_of: shape.rows.iter().map(|row| row.1 as usize).collect(),
            staircase,
            products,
        })
    }

    pub(crate) fn dimension(&self) -> usize {
        self.staircase.len()
    }

    /// R/I over a field, from its basis's tails there.
    pub(crate) fn over<'a, F: Coefficients>(
        &'a self,
        field: &'a F,
        tails: &'a [Vec<F::Element>],
    ) -> Algebra<'a, F> {
        Algebra { quotient: self, field, tails, normal_forms: vec![None; self.borders.len()] }
    }
}

/// R/I over a field. An element is its coordinates on the staircase; trailing zeros may be left off.
pub(crate) struct Algebra<'a, F: Coefficients> {
    quotient: &'a Quotient,
    pub(crate) field: &'a F,
    tails: &'a [Vec<F::Element>],
    /// Those of the border monomials that have been needed.
    normal_forms: Vec<Option<Vec<F::Element>>>,
}

impl<F: Coefficients> Algebra<'_, F> {
    pub(crate) fn dimension(&self) -> usize {
        self.quotient.dimension()
    }

    /// 1, with every coordinate.
    pub(crate) fn one(&self) -> Vec<F::Element> {
        let mut one = vec![F::Element::default(); self.dimension()];
        one.iter_mut().take(1).for_each(|first| *first = self.field.one());
        one
    }

    /// A variable's normal form.
    pub(crate) fn variable(&mut self, variable: usize) -> Result<Vec<F::Element>> {
        let mut element = self.multiply(variable, &[self.field.one()])?;
        trim(&mut element);
        Ok(element)
    }

    /// The border monomials whose normal forms are yet to be found for `variable` times `element`.
    fn lacking(&self, variable: usize, element: &[F::Element]) -> Vec<usize> {
        let lacks = |(product, coordinate): (&Product, &F::Element)| match *product {
            Product::Border(border)
                if !self.field.is_zero(coordinate) && self.normal_forms[border].is_none() =>
            {
                Some(border)
            }
            _ => None,
        };
        self.quotient.products[variable].iter().zip(element).filter_map(lacks).collect()
    }

    /// Finds these normal forms. Each depends only on smaller monomials', so this ends.
    fn find(&mut self, mut wanted: Vec<usize>) -> Result<()> {
        while let Some(&border) = wanted.last() {
            monitor::checkpoint()?;
            let mut form = match self.quotient.borders[border] {
                _ if self.normal_forms[border].is_some() => {
                    wanted.pop();
                    continue;
                }
                Border::Lead(row) => {
                    let mut form = vec![F::Element::default(); self.dimension()];
                    let places = &self.quotient.supports[self.quotient.support_of[row]];
                    places
                        .iter()
                        .zip(&self.tails[row])
                        .filter(|pair| !self.field.is_zero(pair.1))
                        .for_each(|(&at, c)| form[at] = self.field.negate(c));
                    form
                }
                Border::Multiple(variable, smaller) => {
                    let lacking = self.normal_forms[smaller]
                        .as_ref()
                        .map_or_else(|| vec![smaller], |form| self.lacking(variable, form));
                    if !lacking.is_empty() {
                        wanted.extend(lacking);
                        continue;
                    }
                    self.product(variable, self.normal_form(smaller))
                }
            };
            trim(&mut form);
            form.shrink_to_fit();
            self.normal_forms[border] = Some(form);
        }
        Ok(())
    }

    pub(super) fn normal_form(&self, border: usize) -> &[F::Element] {
        self.normal_forms[border].as_deref().unwrap_or_default()
    }

    fn product(&self, variable: usize, element: &[F::Element]) -> Vec<F::Element> {
        let terms = || {
            self.quotient.products[variable]
                .iter()
                .zip(element)
                .filter(|term| !self.field.is_zero(term.1))
        };
        let mut result = vec![F::Element::default(); self.dimension()];
        for (product, coordinate) in terms() {
            if let Product::Standard(at) = *product {
                result[at] = coordinate.clone();
            }
        }
        for (product, coordinate) in terms() {
            if let Product::Border(border) = *product {
                self.field.subtract_multiple(
                    &mut result,
                    &self.field.negate(coordinate),
                    self.normal_form(border),
                );
            }
        }
        result
    }

    /// `variable` times `element`, with every coordinate.
    pub(crate) fn multiply(
        &mut self,
        variable: usize,
        element: &[F::Element],
    ) -> Result<Vec<F::Element>> {
        self.find(self.lacking(variable, element))?;
        Ok(self.product(variable, element))
    }

    /// Finds the normal forms of `variable` times each standard monomial.
    pub(super) fn prepare(&mut self, variable: usize) -> Result<()> {
        self.find(self.lacking(variable, &vec![self.field.one(); self.dimension()]))
    }

    pub(super) fn locate(&self, variable: usize, place: usize) -> Product {
        self.quotient.products[variable][place]
    }
}
