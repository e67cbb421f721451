//! Buchberger's algorithm on vectors that generate a lattice ideal.
//!
//! A difference of vectors cancels the common factor of a binomial, as the ideal allows. If that
//! factor has positive weight the binomial is dropped: what is left has a lower degree, and by
//! induction on the degree the finished basis reduces it to zero.

use std::collections::BTreeMap;

use super::pairs::Elements;
use super::{Binomial, LIMIT, Leads};
use crate::control::error::{Error, Result};
use crate::control::monitor::{self, Progress};

/// The ring in which a run takes place.
pub(super) struct Setting<'a> {
    /// The other variables are inverted: they are carried along, and take no part in division.
    pub(super) is_ordinary: &'a [bool],
    /// Weights that make the ideal homogeneous. None is negative, and inverted variables have 0.
    pub(super) grading: &'a [f64],
    pub(super) leads: Leads<'a>,
}

enum Task {
    Pair(u32, u32),
    Generator(usize),
}

/// The tasks by degree. Within one the latest comes first, and so pairs before generators.
#[derive(Default)]
struct Agenda {
    tasks: BTreeMap<(u64, u64), Vec<Task>>,
    left: usize,
}

impl Agenda {
    fn push(&mut self, degree: (u64, u64), task: Task) {
        self.tasks.entry(degree).or_default().push(task);
        self.left += 1;
    }

    fn pop(&mut self) -> Option<Task> {
        let mut first = self.tasks.first_entry()?;
        self.left -= 1;
        if self.left % 4096 == 4095 {
            monitor::report(Progress::Pairs { degree: first.key().1, left: self.left });
        }
        if first.get().len() == 1 { first.remove().pop() } else { first.get_mut().pop() }
    }
}

struct Run<'a> {
    setting: &'a Setting<'a>,
    /// All ones for a variable of positive weight, and otherwise 0.
    is_weighty: Vec<i64>,
    /// Whether an ordinary variable has weight 0.
    has_units: bool,
    elements: Elements,
    /// Room for the variables of a monomial.
    support: Vec<usize>,
}

/// The reduced basis of the lattice ideal that these vectors generate.
pub(super) fn complete(generators: Vec<Binomial>, setting: &Setting<'_>) -> Result<Vec<Binomial>> {
    let (run, _) = run(generators, setting)?;
    let in_use = run.elements.in_use().collect();
    run.finish(in_use)
}

/// The elements of that basis whose leads no lower degree accounts for. All weights are positive.
pub(super) fn trim(generators: Vec<Binomial>, setting: &Setting<'_>) -> Result<Vec<Binomial>> {
    let (run, from_generators) = run(generators, setting)?;
    run.finish(from_generators)
}

/// The finished run, and the elements that came from generators and not from pairs.
fn run<'a>(
    mut generators: Vec<Binomial>,
    setting: &'a Setting<'a>,
) -> Result<(Run<'a>, Vec<usize>)> {
    let width = setting.grading.len();
    let is_weighty = setting.grading.iter().map(|&weight| -i64::from(weight > 0.0)).collect();
    let has_units = (0..width).any(|v| setting.is_ordinary[v] && setting.grading[v] == 0.0);
    let mut run = Run {
        setting,
        is_weighty,
        has_units,
        elements: Elements::new(width),
        support: vec![0; width],
    };
    let mut tasks = Agenda::default();
    for (at, u) in generators.iter_mut().enumerate() {
        run.orient(u);
        tasks.push(run.degree(u.iter().copied().enumerate()), Task::Generator(at));
    }
    let (mut u, mut from_generators) = (vec![0; width], Vec::new());
    while let Some(task) = tasks.pop() {
        match task {
            Task::Generator(at) => u = std::mem::take(&mut generators[at]),
            Task::Pair(f, g) => {
                u.copy_from_slice(&run.elements.binomials[f as usize]);
                run.subtract(&mut u, 1, g as usize)?;
            }
        }
        if !run.reduce_lead(&mut u)? || !run.reduce_tail(&mut u)? {
            continue;
        }
        let f = run.elements.binomials.len();
        from_generators.extend(matches!(task, Task::Generator(_)).then_some(f));
        for g in run.elements.push(u.clone(), setting) {
            let lead = |id: usize| run.elements.leads.powers(id).iter().copied();
            let excess = lead(g).map(|(v, e)| (v, e - u[v].max(0)));
            let degree = run.degree(lead(f).chain(excess));
            tasks.push(degree, Task::Pair(f as u32, g as u32));
        }
    }
    Ok((run, from_generators))
}

fn negate(u: &mut [i64]) {
    u.iter_mut().for_each(|entry| *entry = -*entry);
}

impl Run<'_> {
    /// The weight of a product of powers, as bits that sort alike, and then its plain degree.
    /// Without units the weight serves for both.
    fn degree(&self, powers: impl Iterator<Item = (usize, i64)>) -> (u64, u64) {
        let (mut weight, mut degree) = (0.0, 0_u64);
        for (v, e) in powers.filter(|&(v, e)| e > 0 && self.setting.is_ordinary[v]) {
            weight += self.setting.grading[v] * e as f64;
            degree = degree.saturating_add(e as u64);
        }
        (f64::to_bits(weight), if self.has_units { degree } else { weight as u64 })
    }

    fn orient(&self, u: &mut [i64]) {
        if !(self.setting.leads)(u) {
            negate(u);
        }
    }

    /// Subtracts a multiple of an element. Tells whether the tails were coprime in the variables
    /// of positive weight.
    fn subtract(&self, u: &mut [i64], times: i64, element: usize) -> Result<bool> {
        let g = &self.elements.binomials[element];
        let common =
            (u.iter().zip(g).zip(&self.is_weighty)).fold(0, |or, ((u, g), w)| or | u & g & w);
        if times == 1 {
            u.iter_mut().zip(g).for_each(|(u, g)| *u -= g);
        } else {
            let step = |g: i64| g.saturating_mul(times).clamp(-4 * LIMIT, 4 * LIMIT);
            u.iter_mut().zip(g).for_each(|(u, &g)| *u -= step(g));
        }
        let sizes = u.iter().fold(0, |or, entry| or | (entry + LIMIT) as u64);
        if sizes >= 2 * LIMIT as u64 { Err(Error::ExponentOverflow) } else { Ok(common >= 0) }
    }

    /// An element whose lead divides the positive side, and that `accept` takes.
    fn divisor(&mut self, u: &[i64], accept: impl FnMut(usize) -> bool) -> Option<usize> {
        let mut count = 0;
        for (variable, &entry) in u.iter().enumerate() {
            self.support[count] = variable;
            count += usize::from(entry > 0);
        }
        self.elements.leads.find(u, &self.support[..count], accept)
    }

    /// Divides the positive side by one element, as often as that goes. `None` if no lead divides
    /// it; otherwise whether the binomial is still needed.
    fn step(&mut self, u: &mut [i64]) -> Result<Option<bool>> {
        monitor::checkpoint()?;
        let Some(element) = self.divisor(u, |_| true) else { return Ok(None) };
        let lead = self.elements.leads.powers(element);
        let times = if lead.iter().any(|&(v, e)| u[v] < 2 * e) {
            1
        } else {
            lead.iter().map(|&(v, e)| u[v] / e).min().unwrap_or(1)
        };
        Ok(Some(self.subtract(u, times, element)? && u.iter().any(|&entry| entry != 0)))
    }

    /// Whether a binomial is left, with a lead that no other divides.
    fn reduce_lead(&mut self, u: &mut [i64]) -> Result<bool> {
        loop {
            self.orient(u);
            match self.step(u)? {
                None => return Ok(u.iter().any(|&entry| entry != 0)),
                Some(false) => return Ok(false),
                Some(true) => {}
            }
        }
    }

    /// Whether a binomial is left. Its lead can only lose factors, and so stays irreducible.
    fn reduce_tail(&mut self, u: &mut [i64]) -> Result<bool> {
        negate(u);
        while let Some(is_needed) = self.step(u)? {
            if !is_needed {
                return Ok(false);
            }
        }
        negate(u);
        Ok(true)
    }

    /// Those of the elements that have minimal leads, with their tails reduced.
    fn finish(mut self, elements: Vec<usize>) -> Result<Vec<Binomial>> {
        let mut minimal = Vec::new();
        for id in elements {
            monitor::checkpoint()?;
            let mut u = self.elements.binomials[id].clone();
            if self.divisor(&u, |other| other != id).is_none() {
                self.reduce_tail(&mut u)?;
                self.elements.binomials[id] = u;
                minimal.push(id);
            }
        }
        Ok(minimal.into_iter().map(|id| std::mem::take(&mut self.elements.binomials[id])).collect())
    }
}
