//! Gradings in which the variables have degrees other than 1, or several degrees at once.

use std::fmt;

use super::{Monomial, MonomialOrder, OrderKind, Polynomial, Ring};
use crate::control::error::{Error, Result};

/// One entry for each of the gradings that a ring has at once.
pub(crate) type Degree = Vec<i128>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grading {
    /// Of each variable; all have one length, which is not 0.
    degrees: Vec<Degree>,
    /// A linear form that is positive on each of them, if one is known.
    heft: Option<Degree>,
}

fn dot(a: &[i128], b: &[i128]) -> i128 {
    a.iter().zip(b).fold(0, |sum, (p, q)| sum.saturating_add(p.saturating_mul(*q)))
}

impl Grading {
    /// Without a `heft`, the first degree is tried, its negative, and the sum of all.
    pub fn new(degrees: Vec<Degree>, heft: Option<Degree>) -> Result<Self> {
        let length = degrees.first().map_or(1, Vec::len);
        if length == 0 || degrees.iter().chain(&heft).any(|degree| degree.len() != length) {
            return Err(Error::domain("the variables' degrees must be lists of one length"));
        }
        let suits = |heft: &Degree| degrees.iter().all(|degree| dot(heft, degree) > 0);
        if heft.as_ref().is_some_and(|heft| !suits(heft)) {
            return Err(Error::domain("the `Heft` must be positive on each variable's degree"));
        }
        let first = |sign| (0..length).map(|at| if at == 0 { sign } else { 0 }).collect();
        let heft = heft.or_else(|| [first(1), first(-1), vec![1; length]].into_iter().find(suits));
        if heft.is_none() && length > 1 && degrees.iter().all(|d| d.iter().any(|&n| n != 0)) {
            return Err(Error::domain(
                "these degrees need a `Heft => {...}`: weights under which each is positive",
            ));
        }
        Ok(Self { degrees, heft })
    }

    pub fn is_standard(&self) -> bool {
        self.degrees.iter().chain(&self.heft).all(|degree| degree == &[1])
    }

    pub fn degrees(&self) -> &[Degree] {
        &self.degrees
    }

    pub fn length(&self) -> usize {
        self.degrees.first().map_or(1, Vec::len)
    }

    pub fn of(&self, monomial: &Monomial) -> Degree {
        let entry = |at: usize| {
            monomial.powers().map(|(v, e)| self.degrees[v][at] * i128::from(e)).sum::<i128>()
        };
        (0..self.length()).map(entry).collect()
    }

    /// Entry by entry, the greatest among the terms; 0 has none.
    pub fn degree(&self, f: &Polynomial) -> Option<Degree> {
        let degrees = f.terms().iter().map(|term| self.of(&term.monomial));
        degrees.reduce(|a, b| a.into_iter().zip(b).map(|(p, q)| p.max(q)).collect())
    }

    pub fn is_homogeneous(&self, f: &Polynomial) -> bool {
        f.terms().windows(2).all(|pair| self.of(&pair[0].monomial) == self.of(&pair[1].monomial))
    }

    /// A single number for a degree, which grows with every variable.
    pub fn weight(&self, degree: &[i128]) -> Result<i128> {
        let refusal = || Error::domain("this needs a grading in which every variable is positive");
        Ok(dot(self.heft.as_ref().ok_or_else(refusal)?, degree))
    }

    /// The weight of each variable.
    pub fn weights(&self) -> Result<Vec<i64>> {
        let weight = |d: &Degree| self.weight(d)?.try_into().map_err(|_| Error::ExponentOverflow);
        self.degrees.iter().map(weight).collect()
    }

    /// `ordering`, where each `GRevLex` goes by these degrees in place of the total degree.
    pub(super) fn weighted(&self, ordering: &MonomialOrder) -> MonomialOrder {
        let weights = self.weights().unwrap_or_default();
        if weights.iter().all(|&weight| weight == weights[0]) {
            return ordering.clone();
        }
        let given = match ordering {
            MonomialOrder::Product(parts) => parts,
            part => std::slice::from_ref(part),
        };
        let (mut parts, mut left) = (Vec::new(), &weights[..]);
        for part in given.iter().chain([&MonomialOrder::GREVLEX]) {
            let (kind, size) = match *part {
                MonomialOrder::Plain(kind) => (Some(kind), left.len()),
                MonomialOrder::Block(kind, size) => (Some(kind), size.min(left.len())),
                MonomialOrder::Ranked(..) | MonomialOrder::Matrix(_) => (None, left.len()),
                _ => (None, 0),
            };
            if kind == Some(OrderKind::GRevLex) && size > 0 {
                parts.push(MonomialOrder::Weights(left[..size].to_vec()));
                let reverse = |last| MonomialOrder::Weights([vec![0; last], vec![-1]].concat());
                parts.extend((1..size).rev().map(reverse));
            }
            parts.push(part.clone());
            left = &left[size..];
        }
        parts.pop();
        MonomialOrder::Product(parts)
    }

    /// `f` with each term raised to the greatest degree by a power of a variable of degree 1.
    pub fn homogenize(&self, f: &Polynomial, variable: usize) -> Result<Polynomial> {
        if self.degrees[variable] != [1] {
            return Err(Error::domain("the variable that homogenizes must have the degree `{1}`"));
        }
        let top = self.degree(f).map_or(0, |degree| degree[0]);
        f.map_monomials(f.ring(), |monomial| {
            let missing = u64::try_from(top - self.of(monomial)[0]).unwrap_or(u64::MAX);
            monomial.times(&Monomial::from_powers([(variable, missing)])?)
        })
    }
}

impl Ring {
    /// The declared grading, or else the one by total degree.
    pub(crate) fn grading(&self) -> std::borrow::Cow<'_, Grading> {
        let standard =
            || Grading { degrees: vec![vec![1]; self.variable_count()], heft: Some(vec![1]) };
        self.declared_grading()
            .map_or_else(|| std::borrow::Cow::Owned(standard()), std::borrow::Cow::Borrowed)
    }
}

impl Grading {
    /// The heft vector, unless the degrees alone would give the same.
    pub(crate) fn stated_heft(&self) -> Option<&[i128]> {
        self.heft.as_deref().filter(|_| Self::new(self.degrees.clone(), None).as_ref() != Ok(self))
    }
}

/// As a ring's options.
impl fmt::Display for Grading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let braced = |text: String| text.replace('[', "{").replace(']', "}");
        let degrees = match self.length() {
            1 => format!("{:?}", self.degrees.concat()),
            _ => format!("{:?}", self.degrees),
        };
        write!(f, "Degrees => {}", braced(degrees))?;
        match self.stated_heft() {
            Some(heft) => {
                write!(f, ", Heft => {}", braced(format!("{heft:?}")))
            }
            _ => Ok(()),
        }
    }
}
