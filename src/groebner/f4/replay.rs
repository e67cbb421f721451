//! A record's replay modulo word primes, in the lanes that suit it.

use std::cell::Cell;

use super::Record;
use crate::control::error::Result;
use crate::numbers::kernel::{FEW_LANES, Lanes, PrimeLanes, Residues, RowField, RowLanes};

type Tails = Vec<Vec<i32>>;

impl Record {
    /// How many primes are best replayed together.
    pub(crate) fn batch(&self) -> usize {
        if self.suits_rows() { 1 } else { FEW_LANES }
    }

    /// The basis's tails from the generators', modulo each prime at which the run goes as recorded.
    pub(crate) fn images(&self, starts: &[(&RowLanes, &Tails)]) -> Result<Vec<Option<Tails>>> {
        let mut images = Vec::new();
        for starts in starts.chunks(FEW_LANES) {
            images.extend(match starts {
                &[(lanes, given)] => vec![self.by_rows(lanes, given.clone())?],
                _ if self.has_steps() => self.by_primes::<1>(starts)?,
                _ => self.by_primes::<4>(starts)?,
            });
        }
        Ok(images)
    }

    fn by_rows(&self, lanes: &RowLanes, given: Tails) -> Result<Option<Tails>> {
        let has_strayed = Cell::new(false);
        let tails = self.replay(&lanes.narrow(), given, |_| has_strayed.set(true))?;
        Ok(tails.filter(|_| !has_strayed.get()))
    }

    fn by_primes<const ROWS: usize>(
        &self,
        starts: &[(&RowLanes, &Tails)],
    ) -> Result<Vec<Option<Tails>>>
    where
        PrimeLanes<FEW_LANES, ROWS>: Lanes<Coefficient = Residues<FEW_LANES>>,
    {
        let full: [_; FEW_LANES] = std::array::from_fn(|lane| starts[lane % starts.len()]);
        let lanes = PrimeLanes::new(full[0].0.kernel(), full.map(|start| start.0.field()));
        let joined = |(row, tail): (usize, &Vec<i32>)| {
            (0..tail.len()).map(|at| Residues(full.map(|start| start.1[row][at]))).collect()
        };
        let given = full[0].1.iter().enumerate().map(joined).collect();
        let Some(tails) = self.replay(&lanes, given, |stray| lanes.expect_zero(stray))? else {
            return Ok(vec![None; starts.len()]);
        };
        let mut images = vec![Vec::with_capacity(tails.len()); starts.len()];
        for tail in tails {
            for (lane, image) in images.iter_mut().enumerate() {
                image.push(tail.iter().map(|residues| residues.0[lane]).collect());
            }
        }
        let if_lucky = |(lane, image)| lanes.is_lucky(lane).then_some(image);
        Ok(images.into_iter().enumerate().map(if_lucky).collect())
    }
}
