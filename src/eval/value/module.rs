//! Modules as values. A free one is a [`FreeModule`], which needs no matrix.

use std::fmt;

use super::Object;
use super::base_ring::{BaseRing, Level};
use super::matrix::{FreeModule, MatrixValue, unknown_degrees};
use crate::algebra::{Degree, Matrix};
use crate::eval::{Fault, Outcome, Value};
use crate::module::Module;
use crate::render::markup::{Markup, formula};

#[derive(Clone)]
pub(crate) struct ModuleValue {
    pub level: Level,
    pub module: Module,
    /// Those of its generators. Without them, the degrees that `module` gives its rows mean nothing.
    pub degrees: Option<Vec<Degree>>,
}

impl ModuleValue {
    /// The span of the generators, or else the whole target of the relations, modulo those.
    /// The first matrix gives the rows their degrees.
    pub fn new(generators: Option<MatrixValue>, relations: MatrixValue) -> Self {
        let first = generators.as_ref().unwrap_or(&relations);
        let zeros = || vec![vec![0; first.matrix.ring().grading().length()]; first.matrix.height()];
        let rows = first.shifts.clone().unwrap_or_else(zeros);
        // Only a generator that is zero needs to be told its degree.
        let of_columns = |m: &MatrixValue| {
            let stated = m.shifts.as_ref().and(m.column_degrees())?.into_iter().enumerate();
            Some(
                stated
                    .map(|(j, stated)| m.matrix.column_degree(j, &rows).unwrap_or(stated))
                    .collect(),
            )
        };
        let degrees = generators.as_ref().map_or(relations.shifts.clone(), of_columns);
        let module = Module::new(&rows, generators.map(|m| m.matrix), relations.matrix);
        Self { level: relations.level, module, degrees }
    }

    pub fn image(generators: MatrixValue) -> Outcome<Self> {
        let none = Matrix::from_columns(generators.matrix.ring(), generators.matrix.height(), &[])?;
        Ok(Self::new(Some(generators.clone()), generators.with(none)))
    }

    /// Another cokernel over the same ring, whose degrees come from this one's.
    pub fn with(&self, cokernel: Module) -> Self {
        let degrees = self.degrees.as_ref().map(|_| cokernel.ambient_degrees().to_vec());
        Self { level: self.level, module: cokernel, degrees }
    }

    pub fn base(&self) -> BaseRing {
        BaseRing { level: self.level, ring: self.module.ring().clone() }
    }

    /// The same module over a ring that holds its own.
    pub fn over(&self, base: &BaseRing) -> Outcome<Self> {
        if self.base() == *base && self.module.ring().order() == base.ring.order() {
            return Ok(self.clone());
        }
        let generators = self.module.given_generators().map(|_| self.generators()?.over(base));
        Ok(Self::new(generators.transpose()?, self.relations().over(base)?))
    }

    /// For the questions that need a Gröbner basis.
    pub fn over_field(&self) -> Outcome<&Module> {
        self.base().ensure_over_field("bases of modules")?;
        Ok(&self.module)
    }

    /// For those that need its degrees too.
    pub fn graded(&self) -> Outcome<&Module> {
        self.degrees.as_ref().ok_or_else(unknown_degrees)?;
        self.over_field()
    }

    /// The free module that its generators and relations lie in.
    pub fn ambient(&self) -> FreeModule {
        let rows = self.module.ambient_degrees();
        let degrees = self.degrees.as_ref().map(|_| rows.to_vec());
        FreeModule { base: self.base(), rank: rows.len(), degrees }
    }

    /// Whether the two have one ambient module.
    pub fn is_beside(&self, other: &Self) -> bool {
        self.ambient().is_identical(&Value::object(other.ambient()))
    }

    /// Columns in its ambient module.
    pub fn columns(&self, matrix: Matrix) -> MatrixValue {
        MatrixValue { shifts: self.ambient().degrees, ..MatrixValue::new(self.level, matrix) }
    }

    pub fn generators(&self) -> Outcome<MatrixValue> {
        Ok(MatrixValue { source: self.degrees.clone(), ..self.columns(self.module.generators()?) })
    }

    pub fn relations(&self) -> MatrixValue {
        self.columns(self.module.relations().clone())
    }

    /// Its name and its matrices.
    fn parts(&self) -> (&'static str, Vec<MatrixValue>) {
        let generators = self.module.given_generators().map(|m| self.columns(m.clone()));
        match (generators, self.relations()) {
            (None, relations) => ("cokernel", vec![relations]),
            (Some(m), relations) if relations.matrix.width() == 0 => ("image", vec![m]),
            (Some(m), relations) => ("subquotient", vec![m, relations]),
        }
    }
}

impl From<ModuleValue> for Value {
    fn from(m: ModuleValue) -> Self {
        match (m.module.given_generators(), m.module.relations().width()) {
            (None, 0) => Self::object(m.ambient()),
            _ => Self::object(m),
        }
    }
}

impl Value {
    pub(crate) fn is_module(&self) -> bool {
        self.downcast::<FreeModule>().is_some() || self.downcast::<ModuleValue>().is_some()
    }

    pub(crate) fn module(&self) -> Outcome<ModuleValue> {
        let Some(FreeModule { base, rank, degrees }) = self.downcast() else {
            return self.downcast().cloned().ok_or_else(|| Fault::expected("a module", self));
        };
        let none = MatrixValue::new(base.level, Matrix::from_columns(&base.ring, *rank, &[])?);
        Ok(ModuleValue::new(None, MatrixValue { shifts: degrees.clone(), ..none }))
    }
}

impl fmt::Display for ModuleValue {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (name, matrices) = self.parts();
        match &matrices[..] {
            [generators, relations] => write!(f, "{name}({generators}, {relations})"),
            _ => write!(f, "{name} {}", matrices[0]),
        }
    }
}

impl Object for ModuleValue {
    fn described(&self) -> &'static str {
        "a module"
    }

    fn formula(&self) -> Markup {
        let (name, matrices) = self.parts();
        match &matrices.iter().map(Object::formula).collect::<Vec<_>>()[..] {
            [only] => formula!("{} {}", Markup::keyword(name), only),
            both => formula!("{}({})", Markup::keyword(name), Markup::commas(both)),
        }
    }

    fn class(&self) -> Value {
        Value::name("Module")
    }

    fn base(&self) -> Option<BaseRing> {
        Some(self.base())
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast::<Self>().is_some_and(|other| {
            let (ours, theirs) = (&self.module, &other.module);
            self.is_beside(other)
                && ours.given_generators() == theirs.given_generators()
                && ours.relations() == theirs.relations()
        })
    }
}
