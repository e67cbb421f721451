//! A lift whose images a checkpoint keeps as they arrive.

use super::{Image, Lifted};
use crate::control::bytes::{self, Stored, read};
use crate::control::error::Result;
use crate::control::store::Question;
use crate::numbers::WordField;
use crate::numbers::primes::RandomPrimes;

impl Stored for Image {
    fn write(&self, out: &mut Vec<u8>) {
        (self.field, self.rank).write(out);
        self.lists.write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        let (field, rank): (WordField, _) = read(input)?;
        let lists: Vec<Vec<i32>> = read(input)?;
        let are_residues = lists.iter().flatten().all(|c| c.unsigned_abs() < field.modulus());
        are_residues.then_some(Self { field, rank, lists })
    }
}

/// The images toward one answer whose lists mean the same.
pub(crate) struct Journal<'a> {
    question: &'a Question,
    prefix: String,
}

impl<'a> Journal<'a> {
    /// `meaning` writes what tells, beside the question, where each entry of an image belongs.
    pub(crate) fn new(question: &'a Question, meaning: impl FnOnce(&mut Vec<u8>)) -> Self {
        let prefix = question.has_store().then(|| bytes::hash(meaning).to_hex()[..32].to_owned());
        Self { question, prefix: prefix.unwrap_or_default() }
    }

    /// [`lift`](super::lift), from `first`, the images that are kept, and then those of `draw`.
    ///
    /// No prime comes twice, and none that `primes` has given already. So a witness has no part in the
    /// lift, whichever run drew it and under whichever seed.
    pub(crate) fn lift<T>(
        &self,
        mut first: Option<Image>,
        primes: &mut RandomPrimes,
        mut draw: impl FnMut(&mut RandomPrimes, usize) -> Result<Vec<Option<Image>>>,
        confirm: impl FnMut(Lifted) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let Self { question, prefix } = self;
        let mut kept = question.pieces().into_iter().filter(|name| name.starts_with(prefix));
        let next = |count| {
            if first.is_some() {
                return Ok(vec![first.take()]);
            }
            for name in kept.by_ref() {
                let mut images: Vec<Option<Image>> = question.load(&name, read).unwrap_or_default();
                images.retain(|image| image.as_ref().is_some_and(|it| primes.claim(it.field)));
                if !images.is_empty() {
                    return Ok(images);
                }
            }
            let images = draw(primes, count)?;
            if let Some(Image { field, .. }) = images.iter().flatten().next() {
                let name = format!("{prefix}-{}.images", field.modulus());
                question.save(&name, |out| images.write(out));
            }
            Ok(images)
        };
        let lifted = super::lift(next, confirm)?;
        if lifted.is_none() {
            question.clear();
        }
        Ok(lifted)
    }
}
