//! Monomial orderings as users name them, before they meet a ring.

use std::fmt;
use std::ops::Range;

use super::comparison::{Criterion, Order, Rows};
use crate::control::error::{Error, Result};
use crate::numbers::Rational;
use crate::numbers::rational::rational;

/// The three usual orderings, and their local forms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OrderKind {
    /// The greater exponent on the first variable that differs wins.
    Lex,
    /// Total degree, then `Lex`.
    GLex,
    /// Total degree, then the smaller exponent on the last variable that differs wins.
    GRevLex,
    /// The smaller exponent on the first variable that differs wins.
    NegLex,
    /// The smaller total degree, then `Lex`.
    NegGLex,
    /// The smaller total degree, then as in `GRevLex`.
    NegGRevLex,
}

/// An ordering of monomials. Whatever ties it leaves are broken by `GRevLex`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MonomialOrder {
    /// One of the kinds, on all the variables that earlier blocks leave.
    Plain(OrderKind),
    /// One of the kinds, with every variable ranked by name, the greatest first.
    Ranked(OrderKind, Vec<String>),
    /// One of the kinds, on the next so many variables.
    Block(OrderKind, usize),
    /// The greater weight wins. The weights start at the first variable that earlier blocks leave; missing ones are 0.
    Weights(Vec<i64>),
    /// Weight 1 on the first so many variables.
    Eliminate(usize),
    /// The rows of a matrix of full column rank, as successive weights.
    Matrix(Vec<Vec<i64>>),
    /// Each part breaks the ties of those before it.
    Product(Vec<MonomialOrder>),
    /// Where the terms of vectors are compared by their rows. Without it that comes last, and the later row wins.
    Position {
        /// Whether the later row wins.
        is_up: bool,
    },
}

impl MonomialOrder {
    /// The lexicographic ordering.
    pub const LEX: Self = Self::Plain(OrderKind::Lex);
    /// The graded lexicographic ordering.
    pub const GLEX: Self = Self::Plain(OrderKind::GLex);
    /// The graded reverse lexicographic ordering.
    pub const GREVLEX: Self = Self::Plain(OrderKind::GRevLex);

    /// The ordering by the rows of a matrix, which must be rectangular and of full column rank.
    pub fn matrix(rows: Vec<Vec<i64>>) -> Result<Self> {
        check_matrix(&rows)?;
        Ok(Self::Matrix(rows))
    }

    /// This ordering on the monomials in the named variables.
    pub(crate) fn on(&self, variables: &[String]) -> Result<Order> {
        let mut builder = Builder { variables, ..Builder::default() };
        builder.add(self)?;
        builder.block(OrderKind::GRevLex, variables.len() - builder.covered)?;
        let mut ranking = builder.ranking.unwrap_or_else(|| (0..variables.len()).collect());
        builder.reversed.into_iter().for_each(|ranks| ranking[ranks].reverse());
        let rows = builder.rows.unwrap_or(Rows { after: builder.criteria.len(), is_up: true });
        Ok(Order::new(self.clone(), builder.criteria, ranking, rows, variables.len()))
    }
}

#[derive(Default)]
struct Builder<'a> {
    variables: &'a [String],
    criteria: Vec<Criterion>,
    /// How many variables the blocks so far have taken.
    covered: usize,
    ranking: Option<Vec<usize>>,
    /// The blocks of `NegLex`, which is the reverse lexicographic rule read from the other end.
    reversed: Vec<Range<usize>>,
    rows: Option<Rows>,
}

impl Builder<'_> {
    fn add(&mut self, ordering: &MonomialOrder) -> Result<()> {
        let count = self.variables.len();
        match ordering {
            MonomialOrder::Plain(kind) => self.block(*kind, count - self.covered),
            MonomialOrder::Block(kind, size) => self.block(*kind, *size),
            MonomialOrder::Ranked(kind, names) => {
                if self.covered > 0 {
                    return Err(Error::domain(format!(
                        "`{ordering}` ranks every variable, so it cannot follow a block"
                    )));
                }
                self.ranking = Some(ranking(ordering, names, self.variables)?);
                self.block(*kind, count)
            }
            MonomialOrder::Weights(weights) => self.weights(weights),
            MonomialOrder::Eliminate(size) => {
                self.ensure_left(*size)?;
                self.weights(&vec![1; *size])
            }
            MonomialOrder::Matrix(rows) => {
                let width = check_matrix(rows)?;
                if width != count - self.covered {
                    let left = count - self.covered;
                    return Err(Error::domain(format!(
                        "`{ordering}` needs a column for each variable that it orders: {left}, not {width}"
                    )));
                }
                rows.iter().try_for_each(|row| self.weights(row))?;
                // The rows leave no ties; this only gives each variable its block.
                self.block(OrderKind::Lex, width)
            }
            MonomialOrder::Product(parts) => parts.iter().try_for_each(|part| self.add(part)),
            &MonomialOrder::Position { is_up } => {
                self.rows.get_or_insert(Rows { after: self.criteria.len(), is_up });
                Ok(())
            }
        }
    }

    fn ensure_left(&self, size: usize) -> Result<()> {
        let count = self.variables.len();
        if size <= count - self.covered {
            return Ok(());
        }
        let needed = self.covered.saturating_add(size);
        Err(Error::domain(format!(
            "the ordering speaks of {needed} variables, but the ring has {count}"
        )))
    }

    fn weights(&mut self, weights: &[i64]) -> Result<()> {
        self.ensure_left(weights.len())?;
        if weights.iter().any(|&weight| weight != 0) {
            let mut padded = vec![0; self.variables.len()];
            padded[self.covered..][..weights.len()].copy_from_slice(weights);
            self.criteria.push(Criterion::Weight(padded));
        }
        Ok(())
    }

    fn block(&mut self, kind: OrderKind, size: usize) -> Result<()> {
        self.ensure_left(size)?;
        let ranks = self.covered..self.covered + size;
        if matches!(kind, OrderKind::NegGLex | OrderKind::NegGRevLex) {
            self.weights(&vec![-1; size])?;
        }
        self.covered += size;
        match kind {
            _ if size == 0 => {}
            OrderKind::Lex | OrderKind::NegGLex => self.criteria.push(Criterion::Lex(ranks)),
            OrderKind::NegGRevLex => self.criteria.push(Criterion::RevLex(ranks)),
            OrderKind::NegLex => {
                self.reversed.push(ranks.clone());
                self.criteria.push(Criterion::RevLex(ranks));
            }
            OrderKind::GLex => {
                self.criteria.extend([Criterion::Degree(ranks.clone()), Criterion::Lex(ranks)])
            }
            OrderKind::GRevLex => {
                self.criteria.extend([Criterion::Degree(ranks.clone()), Criterion::RevLex(ranks)])
            }
        }
        Ok(())
    }
}

/// The variables' indices in the order that `names` lists them.
fn ranking(ordering: &MonomialOrder, names: &[String], variables: &[String]) -> Result<Vec<usize>> {
    let refuse = |fault: String| {
        Error::domain(format!(
            "`{ordering}` must list each of the ring's variables once, but {fault}"
        ))
    };
    let mut unlisted: rustc_hash::FxHashMap<&String, usize> = variables.iter().zip(0..).collect();
    let take = |name: &String| {
        unlisted.remove(name).ok_or_else(|| {
            refuse(if variables.contains(name) {
                format!("repeats `{name}`")
            } else {
                format!("`{name}` is not one of them")
            })
        })
    };
    let ranking = names.iter().map(take).collect::<Result<Vec<usize>>>()?;
    unlisted
        .into_values()
        .min()
        .map_or(Ok(ranking), |missing| Err(refuse(format!("lacks `{}`", variables[missing]))))
}

/// The number of columns of a matrix that defines an ordering.
fn check_matrix(rows: &[Vec<i64>]) -> Result<usize> {
    let width = rows.first().map_or(0, Vec::len);
    if rows.iter().any(|row| row.len() != width) {
        return Err(Error::domain("the rows of an ordering's matrix must have the same length"));
    }
    let mut rest: Vec<Vec<Rational>> =
        rows.iter().map(|row| row.iter().map(|&n| rational(n)).collect()).collect();
    for column in 0..width {
        crate::control::monitor::checkpoint()?;
        let Some(at) = rest.iter().position(|row| !row[column].numer().is_zero()) else { continue };
        let pivot = rest.swap_remove(at);
        for row in rest.iter_mut().filter(|row| !row[column].numer().is_zero()) {
            let factor = &row[column] / &pivot[column];
            row.iter_mut()
                .zip(&pivot)
                .skip(column)
                .for_each(|(entry, above)| *entry = &*entry - &factor * above);
        }
    }
    match rows.len() - rest.len() {
        rank if rank == width => Ok(width),
        rank => Err(Error::domain(format!(
            "an ordering's matrix needs full column rank, or different monomials would tie; this one has {width} columns and rank {rank}"
        ))),
    }
}

fn joined<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<String>>().join(", ")
}

impl fmt::Display for OrderKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl fmt::Display for MonomialOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(kind) => write!(f, "{kind}"),
            Self::Ranked(kind, names) => write!(f, "{kind}({})", names.join(", ")),
            Self::Block(kind, size) => write!(f, "{kind} => {size}"),
            Self::Weights(weights) => write!(f, "Weights => {{{}}}", joined(weights)),
            Self::Eliminate(size) => write!(f, "Eliminate {size}"),
            Self::Matrix(rows) => write!(
                f,
                "matrixOrder {{{}}}",
                joined(rows.iter().map(|row| format!("{{{}}}", joined(row))))
            ),
            Self::Product(parts) => write!(f, "{{{}}}", joined(parts)),
            Self::Position { is_up } => {
                write!(f, "Position => {}", if *is_up { "Up" } else { "Down" })
            }
        }
    }
}
