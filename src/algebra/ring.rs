//! Polynomial rings, and the ordering that their values carry.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Field, Grading, Monomial, MonomialOrder, Order, Polynomial, Relations, Scalar};
use crate::control::error::{Error, Result};

#[derive(Clone, Debug)]
struct Declaration {
    field: Field,
    variables: Vec<String>,
    index: FxHashMap<String, usize>,
    order: Order,
    /// Unless every variable has degree 1: the degrees, and the ordering before they weighted it.
    grading: Option<(Grading, MonomialOrder)>,
    /// Of a quotient ring.
    relations: Option<Relations>,
}

/// A polynomial ring over a field. Cheap to clone.
///
/// Besides its declared ordering it may carry another, which then governs the polynomials that
/// hold it and whatever is computed from them. Equality ignores the carried ordering.
#[derive(Clone, Debug)]
pub struct Ring {
    declaration: Arc<Declaration>,
    carried: Option<Order>,
}

impl Ring {
    /// The ring in the named variables, which must differ. The first is the greatest.
    pub fn new(
        field: Field,
        variables: impl IntoIterator<Item = impl Into<String>>,
        ordering: &MonomialOrder,
    ) -> Result<Self> {
        let variables: Vec<String> = variables.into_iter().map(Into::into).collect();
        let mut index = FxHashMap::default();
        for (at, name) in variables.iter().enumerate() {
            if index.insert(name.clone(), at).is_some() {
                return Err(Error::domain(format!("the variable `{name}` is listed twice")));
            }
        }
        let order = ordering.on(&variables)?;
        Ok(Self::declare(field, variables, index, order))
    }

    fn declare(
        field: Field,
        variables: Vec<String>,
        index: FxHashMap<String, usize>,
        order: Order,
    ) -> Self {
        let declaration =
            Declaration { field, variables, index, order, grading: None, relations: None };
        Self { declaration: Arc::new(declaration), carried: None }
    }

    /// The ring whose variables have the degrees of `grading`, by which `GRevLex` then goes.
    pub(crate) fn graded(
        field: Field,
        variables: Vec<String>,
        ordering: &MonomialOrder,
        grading: Grading,
    ) -> Result<Self> {
        let plain = Self::new(field, variables, ordering)?;
        if grading.degrees().len() != plain.variable_count() {
            let (wanted, found) = (plain.variable_count(), grading.degrees().len());
            return Err(Error::domain(format!(
                "expected a degree for each of the {wanted} variables, found {found}"
            )));
        }
        if grading.is_standard() {
            return Ok(plain);
        }
        let order = grading.weighted(ordering).on(plain.variables())?;
        Ok(plain.with(|old| Declaration {
            order,
            grading: Some((grading, ordering.clone())),
            ..old
        }))
    }

    /// The quotient ring with these relations.
    pub(crate) fn modulo(relations: Relations) -> Self {
        relations.parent.clone().with(|old| Declaration { relations: Some(relations), ..old })
    }

    fn with(&self, change: impl FnOnce(Declaration) -> Declaration) -> Self {
        Self { declaration: Arc::new(change((*self.declaration).clone())), carried: None }
    }

    pub(crate) fn relations(&self) -> Option<&Relations> {
        self.declaration.relations.as_ref()
    }

    pub(crate) fn declared_grading(&self) -> Option<&Grading> {
        self.declaration.grading.as_ref().map(|(grading, _)| grading)
    }

    /// The declared ordering, as it was written.
    pub(crate) fn stated_ordering(&self) -> &MonomialOrder {
        let Declaration { grading, order, .. } = &*self.declaration;
        grading.as_ref().map_or(order.name(), |(_, stated)| stated)
    }

    /// The field of coefficients.
    pub fn field(&self) -> &Field {
        &self.declaration.field
    }

    /// The variables' names.
    pub fn variables(&self) -> &[String] {
        &self.declaration.variables
    }

    pub(crate) fn variable_count(&self) -> usize {
        self.variables().len()
    }

    pub(crate) fn index_of(&self, name: &str) -> Option<usize> {
        self.declaration.index.get(name).copied()
    }

    /// The variables, as polynomials.
    pub fn generators(&self) -> Vec<Polynomial> {
        (0..self.variable_count()).map(|index| self.variable(index)).collect()
    }

    pub(crate) fn variable(&self, index: usize) -> Polynomial {
        let variable = self.term(Scalar::ONE, Monomial::variable(index));
        variable.clone().reduced().unwrap_or(variable)
    }

    /// The ordering in force: the carried one, or else the declared one.
    pub fn ordering(&self) -> &MonomialOrder {
        self.order().name()
    }

    pub(crate) fn order(&self) -> &Order {
        self.carried.as_ref().unwrap_or(&self.declaration.order)
    }

    /// The same ring, carrying `ordering`.
    pub fn under(&self, ordering: &MonomialOrder) -> Result<Self> {
        Ok(Self {
            declaration: self.declaration.clone(),
            carried: Some(ordering.on(self.variables())?),
        })
    }

    /// Another name for [`Ring::under`].
    pub fn carrying(&self, ordering: &MonomialOrder) -> Result<Self> {
        self.under(ordering)
    }

    pub(crate) fn is_carrying(&self) -> bool {
        self.carried.is_some()
    }

    /// The same ring, carrying no ordering.
    pub(crate) fn declared(&self) -> Self {
        Self { declaration: self.declaration.clone(), carried: None }
    }

    /// The ring in which operands from these two rings combine.
    pub(crate) fn join(&self, other: &Self) -> Result<Self> {
        self.ensure_same(other)?;
        match (&self.carried, &other.carried) {
            (Some(ours), Some(theirs)) if ours != theirs => {
                Err(Error::DifferentOrderings(ours.name().to_string(), theirs.name().to_string()))
            }
            (None, Some(_)) => Ok(other.clone()),
            _ => Ok(self.clone()),
        }
    }

    /// The ring in which operands from this ring and these polynomials combine.
    pub(crate) fn join_all<'a>(
        &self,
        polynomials: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Result<Self> {
        polynomials.into_iter().try_fold(self.clone(), |ring, f| ring.join(f.ring()))
    }

    pub(crate) fn ensure_same(&self, other: &Self) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::DifferentRings(self.to_string(), other.to_string()))
        }
    }

    pub(crate) fn ensure_global(&self) -> Result<()> {
        if self.order().is_global() {
            Ok(())
        } else {
            Err(Error::NotGlobal(self.ordering().to_string()))
        }
    }

    /// A name that starts with `stem` and is neither one of this ring's variables nor its field's.
    pub(crate) fn fresh_name(&self, stem: &str) -> String {
        let mut name = stem.to_owned();
        while self.named(&name).is_some() {
            name.push('\'');
        }
        name
    }

    /// The ring with as many more variables as `order` has, for homogenizing or for components. It is never shown.
    pub(crate) fn extended(&self, order: Order) -> Self {
        let mut variables = self.variables().to_vec();
        let more = variables.len()..order.ranking().len();
        variables.extend(more.map(|at| self.fresh_name(&format!("h{at}"))));
        let index = variables.iter().cloned().zip(0..).collect();
        Self::declare(self.field().clone(), variables, index, order)
    }

    /// The polynomial ring with the same variables, degrees and ordering in force over another field.
    pub(crate) fn over(&self, field: Field) -> Self {
        let order = self.order().clone();
        self.with(|old| Declaration { field, order, relations: None, ..old })
    }

    /// The polynomial 0.
    pub fn zero(&self) -> Polynomial {
        Polynomial::from_sorted(self, Vec::new())
    }

    /// The polynomial 1.
    pub fn one(&self) -> Polynomial {
        self.constant(Scalar::ONE)
    }

    pub(crate) fn constant(&self, value: Scalar) -> Polynomial {
        self.term(value, Monomial::one())
    }

    pub(crate) fn term(&self, coefficient: Scalar, monomial: Monomial) -> Polynomial {
        if coefficient.is_zero() {
            self.zero()
        } else {
            Polynomial::from_sorted(self, vec![super::Term { coefficient, monomial }])
        }
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.declaration, &other.declaration);
        Arc::ptr_eq(a, b)
            || (a.field == b.field
                && a.variables == b.variables
                && a.order == b.order
                && self.declared_grading() == other.declared_grading()
                && a.relations == b.relations)
    }
}

impl Eq for Ring {}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Relations { parent, generators, .. }) = self.relations() {
            let generators: Vec<String> = generators.iter().map(Polynomial::to_string).collect();
            return write!(f, "{parent}/({})", generators.join(", "));
        }
        let mut parts = self.variables().to_vec();
        parts.extend(self.declared_grading().map(Grading::to_string));
        if *self.stated_ordering() != MonomialOrder::GREVLEX {
            parts.push(format!("MonomialOrder => {}", self.stated_ordering()));
        }
        write!(f, "{}[{}]", self.field(), parts.join(", "))
    }
}

impl Field {
    /// `k[T]`, for results that are polynomials in one new variable.
    pub(crate) fn line(&self) -> Result<Ring> {
        let mut name = String::from("T");
        while self.named(&name).is_some() {
            name.push('\'');
        }
        Ring::new(self.clone(), [name], &MonomialOrder::GREVLEX)
    }
}
