//! Free resolutions. The Betti numbers come first, from the frame; a map is found when it is asked
//! for, as the syzygies of the one before in just the degrees that they name.

use std::cell::RefCell;

use super::free::{Comparison, Free};
use super::shifts::Shifts;
use super::{Module, ModuleBasis, once};
use crate::algebra::{Degree, Matrix, Monomial, Polynomial, Ring};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress};

/// Minimal, if its module is homogeneous.
pub(crate) struct Resolution {
    module: Module,
    /// Those of the generators of each free module that is not zero.
    degrees: Vec<Vec<Degree>>,
    /// The first few maps.
    maps: RefCell<Vec<Matrix>>,
    /// The last index that was asked for.
    limit: usize,
}

impl Module {
    /// The resolution up to the index `limit`, or else one past the number of variables.
    pub(crate) fn resolution(&self, limit: Option<usize>) -> Result<Resolution> {
        let ring = self.ring();
        ring.ensure_global()?;
        let limit = limit.unwrap_or(ring.variable_count() + 1);
        let (first, mut maps) = match (ring.relations(), self.is_homogeneous()) {
            (None, true) => {
                let mut degrees =
                    match limit < ring.variable_count() && self.kept.betti.get().is_none() {
                        true => self.betti_degrees(limit)?,
                        false => once(&self.kept.betti, || self.betti_degrees(usize::MAX))?.clone(),
                    };
                degrees.truncate(limit.saturating_add(1));
                return Ok(Resolution {
                    module: self.clone(),
                    degrees,
                    maps: RefCell::default(),
                    limit,
                });
            }
            (None, false) => self.presented()?.by_homogenizing(limit)?,
            (Some(_), _) => self.by_syzygies(limit)?,
        };
        maps.truncate(maps.iter().take(limit).take_while(|map| map.width() > 0).count());
        let mut degrees = vec![first];
        for (at, map) in maps.iter().enumerate() {
            degrees.push(map.column_degrees(&degrees[at]));
        }
        degrees.retain(|list| !list.is_empty());
        Ok(Resolution { module: self.clone(), degrees, maps: maps.into(), limit })
    }

    /// The degrees of the first free module, and the maps, each the syzygies of the one before.
    fn by_syzygies(&self, limit: usize) -> Result<(Vec<Degree>, Vec<Matrix>)> {
        let pruned = self.pruned()?;
        let (mut maps, mut rows) = (vec![pruned.relations], pruned.degrees.to_vec());
        while let Some(map) = maps.last().filter(|map| map.width() > 0 && maps.len() < limit) {
            monitor::report(Progress::Stage { name: "maps", done: maps.len() });
            let next = syzygies(map, &rows, None)?;
            rows = map.column_degrees(&rows);
            maps.push(next);
        }
        Ok((pruned.degrees.to_vec(), maps))
    }

    /// The same for a cokernel without a grading, whose syzygies alone might never end: the minimal
    /// resolution of a homogenized basis stays exact when the new variable is set to 1.
    fn by_homogenizing(&self, limit: usize) -> Result<(Vec<Degree>, Vec<Matrix>)> {
        let (ring, count) = (self.ring(), self.ring().variable_count());
        let shifts = Shifts::suggested(&self.relations, vec![1; count]);
        let free = Free::new(ring, shifts.clone(), 0, Comparison::Graded)?;
        let basis = ModuleBasis::new(free, &self.relations, None)?.matrix(false)?;
        let names = ring.variables().iter().cloned().chain([ring.fresh_name("h")]);
        let larger = Ring::new(ring.field().clone(), names, &crate::MonomialOrder::GREVLEX)?;
        let tops: Vec<i128> = basis.columns().map(|column| shifts.degree(column)).collect();
        let forms = Matrix::from_fn(&larger, basis.height(), basis.width(), |i, j| {
            basis.at(i, j).map_monomials(&larger, |monomial| {
                let missing = tops[j] - shifts.rows[i] - shifts.weigh(monomial);
                monomial.times(&Monomial::from_powers([(count, missing as u64)])?)
            })
        })?;
        let mut rows: Vec<Degree> = shifts.rows.iter().map(|&shift| vec![shift]).collect();
        let (mut map, mut maps) =
            (forms.pruned(&Matrix::from_columns(&larger, rows.len(), &[])?)?, Vec::new());
        while maps.len() <= limit {
            monitor::report(Progress::Stage { name: "maps", done: maps.len() });
            let affine = |f: &Polynomial| f.map_monomials(ring, |m| Ok(m.restrict(|v| v < count)));
            maps.push(map.map(ring, affine)?);
            if map.width() == 0 || maps.len() > limit {
                break;
            }
            (map, rows) = (syzygies(&map, &rows, None)?, map.column_degrees(&rows));
        }
        let mut first = self.degrees.to_vec();
        for at in 0..maps.len() {
            while let Some(row) = cancel_unit(&mut maps, at)? {
                if at == 0 {
                    first.remove(row);
                }
            }
        }
        Ok((first, maps))
    }
}

fn syzygies(map: &Matrix, rows: &[Degree], last: Option<i128>) -> Result<Matrix> {
    let none = Matrix::from_columns(map.ring(), map.height(), &[])?;
    map.relations(&none, Shifts::of(map, Some(rows)), last)
}

/// Splits off the trivial complex at a constant entry of one map, if it has any, and tells its row.
fn cancel_unit(maps: &mut [Matrix], at: usize) -> Result<Option<usize>> {
    let map = maps[at].clone();
    let unit =
        |(place, f): (usize, &Polynomial)| Some((place, f.as_constant().filter(|c| !c.is_zero())?));
    let Some((place, unit)) = map.entries().iter().enumerate().rev().find_map(unit) else {
        return Ok(None);
    };
    let (row, column) = (place % map.height(), place / map.height());
    let inverse = map.ring().field().inverse(&unit)?;
    let past = |index: usize, gone: usize| index + usize::from(index >= gone);
    maps[at] = Matrix::from_fn(map.ring(), map.height() - 1, map.width() - 1, |i, j| {
        let (i, j) = (past(i, row), past(j, column));
        map.at(i, j).minus(&map.at(i, column).times(map.at(row, j))?.scaled(&inverse))
    })?;
    let without = |count: usize, gone: usize| Vec::from_iter((0..count).filter(|&at| at != gone));
    if let Some(before) = at.checked_sub(1).map(|before| &mut maps[before]) {
        *before = before
            .submatrix(&without(before.height(), usize::MAX), &without(before.width(), row))?;
    }
    if let Some(after) = maps.get_mut(at + 1) {
        *after = after
            .submatrix(&without(after.height(), column), &without(after.width(), usize::MAX))?;
    }
    Ok(Some(row))
}

impl Resolution {
    /// The last index of a free module that is not zero, or 0.
    pub(crate) fn length(&self) -> usize {
        self.degrees.len().saturating_sub(1)
    }

    /// Those of the generators of one free module.
    pub(crate) fn degrees(&self, index: i64) -> &[Degree] {
        usize::try_from(index).ok().and_then(|at| self.degrees.get(at)).map_or(&[], Vec::as_slice)
    }

    /// Whether it would go on past its limit.
    pub(crate) fn is_cut(&self) -> Result<bool> {
        let (count, last) = (self.module.ring().variable_count(), self.limit as i64);
        if self.degrees.len() <= self.limit {
            return Ok(false);
        }
        // A graded resolution that ends does so within the number of variables.
        Ok(match self.limit {
            0 => self.module.resolution(Some(1))?.length() > 0,
            limit if limit > count && self.module.is_homogeneous() => true,
            _ => syzygies(&self.map(last)?, self.degrees(last - 1), None)?.width() > 0,
        })
    }

    /// The map from the free module of this index to the one before.
    pub(crate) fn map(&self, index: i64) -> Result<Matrix> {
        let ring = self.module.ring();
        let (height, width) =
            (self.degrees(index.saturating_sub(1)).len(), self.degrees(index).len());
        if height == 0 || width == 0 {
            return Matrix::from_fn(ring, height, width, |_, _| Ok(ring.zero()));
        }
        let mut maps = self.maps.borrow_mut();
        while maps.len() < index as usize {
            monitor::report(Progress::Stage { name: "maps", done: maps.len() });
            let (at, grading) = (maps.len(), ring.grading());
            let (map, rows) = match maps.last() {
                None => self.module.pruned().map(|m| (m.relations, m.degrees.to_vec()))?,
                Some(map) => {
                    let last =
                        self.degrees[at + 1].last().map(|d| grading.weight(d)).transpose()?;
                    (syzygies(map, &self.degrees[at - 1], last)?, self.degrees[at].clone())
                }
            };
            let columns = arranged(&map.column_degrees(&rows), &self.degrees[at + 1])?;
            maps.push(map.submatrix(&arranged(&rows, &self.degrees[at])?, &columns)?);
        }
        Ok(maps[index as usize - 1].clone())
    }
}

/// The places in which the degrees that were found stand as they are wanted.
fn arranged(found: &[Degree], wanted: &[Degree]) -> Result<Vec<usize>> {
    let ascending = |degrees: &[Degree]| {
        let mut places = Vec::from_iter(0..degrees.len());
        places.sort_by_key(|&at| &degrees[at]);
        places
    };
    let mut places = vec![0; wanted.len()];
    ascending(wanted).into_iter().zip(ascending(found)).for_each(|(to, from)| places[to] = from);
    match found.len() == wanted.len() && places.iter().map(|&at| &found[at]).eq(wanted) {
        true => Ok(places),
        false => Err(Error::domain(
            "against all odds, the primes were unlucky; resolve the module again",
        )),
    }
}
