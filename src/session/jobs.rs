//! A cluster's worker: a job's bytes go in, and the reply's come out.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Arc, LazyLock, Mutex};
use std::thread::ThreadId;

use super::outbox::lock;
use crate::control::bytes::{Hash, read};
use crate::control::error::{Error, Result};
use crate::groebner::modular::{Conversion, Plan, Reordering};
use crate::lift::cluster::{Job, Reply};
use crate::solve::Separation;

/// So many plans are kept, for runs that share a worker.
const KEPT: usize = 3;

/// The plans that a process has been sent.
#[derive(Default)]
pub(crate) struct Workshop {
    /// The last used comes last.
    plans: Mutex<Vec<(Hash, Arc<Plan>)>>,
}

#[cfg_attr(not(feature = "python"), allow(dead_code, reason = "only Python has executors"))]
impl Workshop {
    /// The reply to a job that the executor gave to this thread.
    pub(crate) fn work(&self, job: &[u8], thread: ThreadId) -> Result<Vec<u8>> {
        static NAMES: LazyLock<RandomState> = LazyLock::new(RandomState::new);
        let job = Job::open(job)?;
        let mut rng = fastrand::Rng::with_seed(job.ticket);
        let images = self.plan(&job)?.map(|plan| plan.images(&job.fields, &mut rng)).transpose()?;
        let process = (std::process::id(), std::ptr::from_ref(self));
        let worker = (NAMES.hash_one(process), NAMES.hash_one(thread));
        Ok(Reply { ticket: job.ticket, worker, images }.sealed())
    }

    fn plan(&self, job: &Job) -> Result<Option<Arc<Plan>>> {
        let kept = lock(&self.plans).iter().find(|kept| kept.0 == job.plan_hash).cloned();
        let plan = match kept {
            Some((_, plan)) => plan,
            None if job.plan.is_empty() => return Ok(None),
            None => (Plan::from_bytes(job.plan, conversion)?.map(Arc::new))
                .ok_or_else(|| Error::domain("the job comes from another version of gb"))?,
        };
        let mut plans = lock(&self.plans);
        plans.retain(|kept| kept.0 != job.plan_hash);
        plans.push((job.plan_hash, plan.clone()));
        if plans.len() > KEPT {
            plans.remove(0);
        }
        Ok(Some(plan))
    }
}

fn conversion(input: &mut &[u8]) -> Option<Box<dyn Conversion>> {
    match read(input)? {
        Reordering::KIND => Some(Box::new(read::<Reordering>(input)?)),
        Separation::KIND => Some(Box::new(read::<Separation>(input)?)),
        _ => None,
    }
}
