//! The one loop from images modulo primes to rationals: draw, vote, reconstruct, confirm.
//! Where the images are rational functions, [`points`] finds each from its values.

pub(crate) mod cluster;
mod journal;
mod lifter;
pub(crate) mod points;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;

use rayon::prelude::*;

pub(crate) use self::journal::Journal;
pub(crate) use self::lifter::{Fractions, lowest_terms};
use self::lifter::{Lifter, SURE};
use crate::control::error::Result;
use crate::control::monitor::{self, Monitor, Progress};
use crate::numbers::primes::RandomPrimes;
use crate::numbers::{Integer, WordField};

/// Remaindering so many entries costs far more than an attempt that fails.
const MANY_ENTRIES: usize = 1 << 12;

/// Some lists of rationals, as they come out modulo one prime.
#[derive(Clone)]
pub(crate) struct Image {
    pub(crate) field: WordField,
    /// What an unlucky prime can only lower, such as a degree. The greatest so far wins the vote.
    pub(crate) rank: usize,
    /// Residues in (-p, p). Lifting is cheapest where the small denominators come first.
    pub(crate) lists: Vec<Vec<i32>>,
}

/// The same lists over QQ.
pub(crate) type Lifted = Vec<Vec<Fractions>>;

impl Image {
    /// Whether these are the residues of `lifted`.
    pub(crate) fn is_of(&self, lifted: &Lifted) -> bool {
        let agrees = |(list, image): (&Vec<Fractions>, &Vec<i32>)| {
            let (field, mut residues) = (self.field, image.iter());
            let run_agrees = |run: &Fractions| {
                let denominator = field.integer(run.denominator.as_ibig());
                let scaled = |&residue: &i32| field.multiply(field.unsigned(residue), denominator);
                let is_next = |n| residues.next().map(scaled) == Some(field.integer(n));
                denominator != 0 && run.numerators.iter().all(is_next)
            };
            list.iter().all(run_agrees) && residues.next().is_none()
        };
        lifted.len() == self.lists.len() && lifted.par_iter().zip(&self.lists).all(agrees)
    }
}

/// Lifts images until `confirm` accepts the result. `draw` gives about as many more as it is asked
/// for, with `None` for each prime that it knows to be unlucky.
///
/// The result is `None` once most primes are unlucky, or a result that enough primes vouch for is
/// refused. Then whatever the images had in common was wrong, and the caller starts afresh.
pub(crate) fn lift<T>(
    mut draw: impl FnMut(usize) -> Result<Vec<Option<Image>>>,
    mut confirm: impl FnMut(Lifted) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (mut lifter, mut waiting, mut drawn) = (Lifter::default(), VecDeque::new(), 0);
    let mut winner: Option<(usize, Vec<usize>)> = None;
    loop {
        monitor::checkpoint()?;
        // Growing by a fraction keeps the cost of all attempts within a few times the last one's.
        let step = 1 + lifter.primes() / 12;
        if waiting.is_empty() {
            waiting.extend(draw(step)?);
        }
        // What is drawn beyond that waits, since an entry costs the square of the primes it is
        // lifted from. With few entries, a further attempt would cost more than that saves.
        let mut count = step.max(SURE.saturating_sub(lifter.primes()));
        let entries = winner.iter().flat_map(|(_, lengths)| lengths).sum::<usize>();
        if entries < MANY_ENTRIES || waiting.len() < count + step {
            count = waiting.len();
        }
        if count == 0 {
            return Ok(None);
        }
        drawn += count;
        for Image { field, rank, lists } in waiting.drain(..count).flatten() {
            let vote = Some((rank, lists.iter().map(Vec::len).collect::<Vec<usize>>()));
            if vote > winner {
                (lifter, winner) = (Lifter::default(), vote.clone());
            }
            if vote == winner {
                lifter.push(field, lists);
            }
        }
        if 2 * (lifter.primes() + waiting.iter().flatten().count()) < drawn + waiting.len() {
            return Ok(None);
        }
        if !lifter.is_guessing() {
            monitor::report(Progress::Primes(lifter.primes()));
        }
        if lifter.primes() > 0
            && let Some(lifted) = lifter.lift()?
        {
            let confirmed = confirm(lifted)?;
            if confirmed.is_some() || !lifter.is_guessing() {
                return Ok(confirmed);
            }
        }
    }
}

/// [`lift`], for images that are computed one prime at a time.
pub(crate) fn by_primes<T>(
    primes: &mut RandomPrimes,
    mut image: impl FnMut(WordField) -> Result<Option<Image>>,
    confirm: impl FnMut(Lifted) -> Result<Option<T>>,
) -> Result<Option<T>> {
    lift(|count| (0..count).map(|_| image(primes.draw())).collect(), confirm)
}

/// The lift of `image`, with the greatest rank seen, once it matches a witness: the image modulo a prime that had
/// no part in it.
pub(crate) fn witnessed(
    primes: &mut RandomPrimes,
    mut image: impl FnMut(WordField) -> Result<Option<Image>>,
) -> Result<(usize, Lifted)> {
    loop {
        let Some(witness) = image(primes.draw())? else { continue };
        let mut rank = witness.rank;
        let ranked = |field| Ok(image(field)?.inspect(|image| rank = rank.max(image.rank)));
        let confirm = |lifted| Ok(witness.is_of(&lifted).then_some(lifted));
        if let Some(lifted) = by_primes(primes, ranked, confirm)? {
            return Ok((rank, lifted));
        }
    }
}

/// Integers of at most so many bits, from their images modulo enough primes. No prime is unlucky.
pub(crate) fn integers(
    bits: usize,
    image: impl Fn(WordField) -> Result<Vec<i32>> + Sync,
) -> Result<Vec<Integer>> {
    let (mut primes, monitor) = (RandomPrimes::new(), Monitor::current());
    let fields: Vec<WordField> =
        (0..=(bits + 8) / RandomPrimes::BITS).map(|_| primes.draw()).collect();
    let mut lifter = Lifter::default();
    for wave in fields.chunks(2 * rayon::current_num_threads()) {
        let images = wave.par_iter().map(|&field| monitor.run(|| image(field)));
        for (&field, image) in wave.iter().zip(images.collect::<Result<Vec<_>>>()?) {
            lifter.push(field, vec![image]);
        }
        monitor::report(Progress::Primes(lifter.primes()));
    }
    lifter.integers()
}
