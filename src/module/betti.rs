//! Betti numbers, without the minimal resolution.
//!
//! The syzygies of a frame form a resolution that is too large by as much as the ranks of its
//! constant parts. Those of one level and degree come from one matrix, as in F4. A term that no
//! lead divides cancels in the end, so the matrix has no column for it.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::frame::Frame;
use super::free::{Comparison, Free};
use super::ranks::{Element, Eliminator, Entries, Rows, block_ranks};
use super::shifts::Shifts;
use super::{Module, ModuleBasis, degree_sum};
use crate::algebra::monomial_table::MonomialTable;
use crate::algebra::packing::{Packing, WIDEST};
use crate::algebra::{Degree, Matrix, Monomial, Order, Polynomial};
use crate::control::error::Result;
use crate::control::monitor::{self, Progress};
use crate::groebner::linear::{Column, Method, Workspace};
use crate::ideal::images;
use crate::numbers::Coefficients;
use crate::numbers::kernel::RowLanes;

/// Marks a term without a column, and one that has not been looked up.
const IRREDUCIBLE: u32 = u32::MAX;
const UNKNOWN: u32 = u32::MAX - 1;

/// The images of the elements of one level.
struct Images<E> {
    /// Lists of terms: the words of a monomial, then a component.
    lists: Vec<Vec<u64>>,
    /// Each element's list, with the places in it and the coefficients of its tail, descending.
    tails: Vec<(usize, Vec<u32>, Vec<E>)>,
    /// Each element's constant entries.
    constants: Vec<Entries<E>>,
}

impl<E: Clone> Images<E> {
    fn new(count: usize) -> Self {
        let tails = vec![(0, Vec::new(), Vec::new()); count];
        Self { lists: Vec::new(), tails, constants: vec![Vec::new(); count] }
    }

    /// Sets the tail of an element of the level after this one, by places in the last list.
    fn set(
        &mut self,
        frame: &Frame,
        level: usize,
        element: usize,
        tail: impl Iterator<Item = (u32, E)>,
    ) {
        let (list, words) = (self.lists.len() - 1, frame.packing.words());
        let (mut places, mut coefficients) = (Vec::new(), Vec::new());
        for (place, coefficient) in tail {
            let term = &self.lists[list][place as usize * (words + 1)..][..=words];
            let component = term[words] as usize;
            if term[..words].iter().eq(frame.monomial(level, component)) {
                self.constants[element].push((component as Column, coefficient.clone()));
            }
            if !frame.levels[level].children(component).is_empty() {
                places.push(place);
                coefficients.push(coefficient);
            }
        }
        self.constants[element].sort_unstable_by_key(|entry| entry.0);
        self.tails[element] = (list, places, coefficients);
    }
}

impl Module {
    /// The degrees of the generators of each free module in the minimal resolution of a homogeneous
    /// module over a polynomial ring, up to the one of this index. Each list ascends.
    pub(super) fn betti_degrees(&self, last: usize) -> Result<Vec<Vec<Degree>>> {
        let presented = self.presented()?;
        let (relations, degrees) = (&presented.relations, &presented.degrees);
        let (height, width) = (relations.height(), relations.width());
        let shifts = Shifts::of(relations, Some(degrees));
        images::agreed(self.ring(), relations.entries(), |ring, entries| {
            if ring.field() == self.ring().field() {
                return of_basis(presented.basis_of_relations()?, degrees, last);
            }
            let entry =
                |i, j| Ok::<Polynomial, crate::Error>(Polynomial::clone(&entries[j * height + i]));
            let free = Free::new(ring, shifts.clone(), 0, Comparison::Graded)?;
            let basis =
                ModuleBasis::new(free, &Matrix::from_fn(ring, height, width, entry)?, None)?;
            of_basis(&basis, degrees, last)
        })
    }
}

fn of_basis(basis: &ModuleBasis, rows: &[Degree], last: usize) -> Result<Vec<Vec<Degree>>> {
    let (free, leads) = (&basis.free, basis.leads());
    let (count, grading) = (free.ring.variable_count(), free.ring.grading());
    // A variable that is in no lead is no zero divisor, so setting it to 0 changes no Betti number.
    let lcm = leads.iter().flatten().fold(Monomial::one(), |lcm, lead| lcm.lcm(lead));
    let (shifts, is_used) = (&free.shifts.rows, |v: usize| lcm.exponent(v) > 0);
    let spread = shifts.iter().max().unwrap_or(&0) - shifts.iter().min().unwrap_or(&0);
    let highest = free.shifts.weigh(&lcm) + spread;
    if highest > Monomial::MAX_EXPONENT.into() {
        return Err(crate::Error::ExponentOverflow);
    }
    let packing =
        Packing::of_some(&Order::revlex(count), (highest.max(1).ilog2() + 2).min(WIDEST), is_used);
    let packed = |(&shift, leads): (&i128, &Vec<Monomial>)| {
        let mut words = Vec::new();
        leads.iter().for_each(|lead| packing.pack(lead, &mut words));
        (shift, words)
    };
    let first: Vec<(i128, Vec<u64>)> = shifts.iter().zip(&leads).map(packed).collect();
    let last = last.min(lcm.powers().len());
    let frame = Frame::new(packing, free.shifts.weights.clone(), &first, last + 1)?;

    let ranks = match free.ring.field().word() {
        Some(field) => {
            ranks(&mut (RowLanes::modulo(field)?, Workspace::default()), &frame, basis, &lcm)
        }
        None => ranks(&mut free.ring.field().clone(), &frame, basis, &lcm),
    }?;
    let degree = |level: usize, element: usize| -> Result<(i128, Degree)> {
        let monomial = frame.packing.unpack(frame.monomial(level, element))?;
        let (level, own) = (&frame.levels[level], grading.of(&monomial));
        Ok((level.degrees[element], degree_sum(&own, &rows[level.rows[element] as usize])))
    };
    let mut counts = vec![BTreeMap::<(i128, Degree), usize>::new(); frame.levels.len()];
    for (level, counts) in counts.iter_mut().enumerate() {
        for element in 0..frame.levels[level].len() {
            *counts.entry(degree(level, element)?).or_default() += 1;
        }
    }
    for (level, element, rank) in ranks {
        let degree = degree(level, element)?;
        counts[level..=level + 1]
            .iter_mut()
            .filter_map(|c| c.get_mut(&degree))
            .for_each(|n| *n -= rank);
    }
    let listed = |counts: BTreeMap<(i128, Degree), usize>| -> Vec<Degree> {
        counts.into_iter().flat_map(|((_, degree), count)| vec![degree; count]).collect()
    };
    Ok(counts.into_iter().take(last + 1).map(listed).take_while(|list| !list.is_empty()).collect())
}

/// The blocks of the constant parts: for each, the level of its target, an element there, and its rank.
fn ranks<E: Eliminator>(
    eliminator: &mut E,
    frame: &Frame,
    basis: &ModuleBasis,
    used: &Monomial,
) -> Result<Vec<(usize, usize, usize)>> {
    let mut by_degree = vec![BTreeMap::<i128, Vec<usize>>::new(); frame.levels.len()];
    for (level, groups) in frame.levels.iter().zip(&mut by_degree) {
        level.degrees.iter().zip(0..).for_each(|(&d, at)| groups.entry(d).or_default().push(at));
    }
    // A syzygy matters only if a constant can stand in its degree or a higher one, here or later.
    let mut tops = vec![None; frame.levels.len() + 1];
    for level in (1..frame.levels.len()).rev() {
        let shared = by_degree[level].keys().rfind(|d| by_degree[level - 1].contains_key(d));
        tops[level] = shared.copied().max(tops[level + 1]);
    }
    let (mut images, mut ranks) = (first_images(eliminator, frame, basis, used), Vec::new());
    let mut done = 0;
    for level in (1..frame.levels.len()).filter(|&level| tops[level].is_some()) {
        if level > 1 {
            let mut next = Images::new(frame.levels[level].len());
            for (_, elements) in
                by_degree[level].iter().filter(|group| Some(*group.0) <= tops[level])
            {
                Syzygies::new(frame, level - 1, &images).find(eliminator, elements, &mut next)?;
                done += elements.len();
                monitor::report(Progress::Stage { name: "syzygies", done });
            }
            images = next;
        }
        let constants = std::mem::take(&mut images.constants);
        let blocks = block_ranks(eliminator, constants, frame.levels[level - 1].len())?;
        ranks.extend(blocks.into_iter().map(|(element, rank)| (level - 1, element, rank)));
    }
    Ok(ranks)
}

/// The elements of the basis, with 0 for the variables that are not `used`.
fn first_images<E: Eliminator>(
    eliminator: &E,
    frame: &Frame,
    basis: &ModuleBasis,
    used: &Monomial,
) -> Images<Element<E>> {
    let mut images = Images::new(frame.levels[1].len());
    images.lists.push(Vec::new());
    let (mut table, mut key) = (MonomialTable::new(frame.packing.words() + 1), Vec::new());
    for g in basis.vectors.elements() {
        let (mut element, mut tail) = (None, Vec::new());
        for term in g.terms() {
            let (row, monomial) = basis.free.split(&term.monomial);
            if monomial.powers().any(|power| used.exponent(power.0) == 0) {
                continue;
            }
            key.clear();
            frame.packing.pack(&monomial, &mut key);
            if element.is_none() {
                element = frame.reducer(0, &key, row).map(|at| (at, row, monomial.is_one()));
                continue;
            }
            key.push(row as u64);
            let (known, place) = (table.len(), table.insert(&key));
            if table.len() > known {
                images.lists[0].extend(&key);
            }
            tail.push((place, eliminator.element(&term.coefficient)));
        }
        let Some((element, row, is_unit)) = element else { continue };
        images.constants[element]
            .extend(is_unit.then(|| (row as Column, eliminator.field().one())));
        images.set(frame, 0, element, tail.into_iter());
    }
    images
}

/// The matrix that reduces multiples of the elements of one level to zero. Each of its rows also
/// has a 1 in a column of its own, so that what is left of a lower row is its syzygy.
struct Syzygies<'a, E> {
    frame: &'a Frame,
    level: usize,
    images: &'a Images<E>,
    /// The terms met, and the number of each among the reducible ones.
    table: MonomialTable,
    numbers: Vec<u32>,
    /// For each reducible term: the words of its monomial, and then its reducer.
    reducible: Vec<u64>,
    /// The numbers of the terms of a list times a variable, which many rows share.
    products: FxHashMap<(usize, Vec<u64>), Vec<u32>>,
}

impl<'a, E: Clone> Syzygies<'a, E> {
    fn new(frame: &'a Frame, level: usize, images: &'a Images<E>) -> Self {
        let table = MonomialTable::new(frame.packing.words() + 1);
        let (numbers, reducible, products) = Default::default();
        Self { frame, level, images, table, numbers, reducible, products }
    }

    fn number(&mut self, term: &[u64]) -> u32 {
        let id = self.table.insert(term) as usize;
        if id == self.numbers.len() {
            let (monomial, component) = term.split_at(term.len() - 1);
            self.numbers.push(
                match self.frame.reducer(self.level - 1, monomial, component[0] as usize) {
                    None => IRREDUCIBLE,
                    Some(reducer) => {
                        self.reducible.extend(monomial.iter().chain(&[reducer as u64]));
                        (self.reducible.len() / term.len() - 1) as u32
                    }
                },
            );
        }
        self.numbers[id]
    }

    /// The reducible terms in the tail of the multiple of an element that comes down to this monomial.
    fn tail(&mut self, monomial: &[u64], element: usize) -> (Vec<u32>, Vec<E>) {
        let (list, places, coefficients) = &self.images.tails[element];
        let own = self.frame.monomial(self.level, element);
        let multiplier: Vec<u64> = monomial.iter().zip(own).map(|(a, b)| a - b).collect();
        let (terms, size) = (&self.images.lists[*list], multiplier.len() + 1);
        let is_shared = self.frame.packing.degree(&multiplier) <= 1;
        let key = (*list, multiplier);
        let mut known = match is_shared {
            true => self.products.remove(&key).unwrap_or_else(|| vec![UNKNOWN; terms.len() / size]),
            false => Vec::new(),
        };
        let mut tail = (Vec::with_capacity(places.len() + 1), Vec::with_capacity(places.len() + 1));
        let mut product = vec![0; size];
        for (&place, coefficient) in places.iter().zip(coefficients) {
            let mut number = known.get(place as usize).map_or(UNKNOWN, |&number| number);
            if number == UNKNOWN {
                product.copy_from_slice(&terms[place as usize * size..][..size]);
                product.iter_mut().zip(&key.1).for_each(|(word, factor)| *word += factor);
                number = self.number(&product);
                known.get_mut(place as usize).into_iter().for_each(|slot| *slot = number);
            }
            if number != IRREDUCIBLE {
                tail.0.push(number);
                tail.1.push(coefficient.clone());
            }
        }
        self.products.extend(is_shared.then_some((key, known)));
        tail
    }

    /// Finds the images of some elements of the next level, which have one degree.
    fn find<F: Eliminator<Field: Coefficients<Element = E>>>(
        mut self,
        eliminator: &mut F,
        elements: &[usize],
        next: &mut Images<E>,
    ) -> Result<()> {
        let (frame, level) = (self.frame, self.level);
        let words = frame.packing.words();
        let mut lower = Vec::with_capacity(elements.len());
        for &element in elements {
            monitor::checkpoint()?;
            let parent = frame.levels[level + 1].parents[element] as usize;
            let monomial = frame.monomial(level + 1, element);
            let lead = [monomial, &[frame.levels[level].parents[parent].into()]].concat();
            lower.push((self.number(&lead), self.tail(monomial, parent)));
        }
        let (mut pivots, mut entries) = (Vec::new(), 0);
        while let Some(term) = self.reducible.chunks_exact(words + 1).nth(pivots.len()) {
            monitor::checkpoint()?;
            let term = term.to_vec();
            let tail = self.tail(&term[..words], term[words] as usize);
            entries += tail.0.len() + 16;
            monitor::ensure_room(entries as f64 * 12.0, "this resolution")?;
            pivots.push(tail);
        }

        let term = |number: u32| &self.reducible[number as usize * (words + 1)..][..=words];
        let mut descending: Vec<u32> = (0..pivots.len() as u32).collect();
        descending.sort_unstable_by_key(|&number| (&term(number)[..words], !term(number)[words]));
        let mut columns = vec![0; pivots.len()];
        descending.iter().zip(0..).for_each(|(&number, column)| columns[number as usize] = column);
        let (count, own) = (pivots.len() as Column, (pivots.len() + lower.len()) as Column);
        let mut rows = Rows::new((own + count) as usize);
        let mut push =
            |is_pivot, lead: u32, (numbers, mut tail): (Vec<u32>, Vec<E>), mark: Column| {
                tail.push(eliminator.field().one());
                let all = numbers.iter().map(|&number| columns[number as usize]).chain([mark]);
                rows.push(is_pivot, columns[lead as usize], all, tail);
            };
        for (&number, mark) in descending.iter().zip(own..) {
            push(true, number, std::mem::take(&mut pivots[number as usize]), mark);
        }
        lower
            .into_iter()
            .zip(count..)
            .for_each(|((lead, tail), mark)| push(false, lead, tail, mark));

        next.lists.push(descending.iter().flat_map(|&number| term(number)).copied().collect());
        for (row, &element) in
            eliminator.echelon(&rows, Method::Certain, 0)?.into_iter().zip(elements)
        {
            let places = row.columns.iter().map(|column| column - own);
            next.set(frame, level, element, places.zip(row.coefficients));
        }
        Ok(())
    }
}
