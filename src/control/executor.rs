//! What gb asks of a cluster. Where a job runs, and when, is the executor's affair.

use std::fmt::Debug;

/// Carries jobs to `session::jobs::work` somewhere, and its replies back. Errors are for the user.
pub(crate) trait Executor: Debug + Send + Sync {
    fn submit(&self, job: &[u8]) -> Result<Box<dyn Pending>, String>;
}

/// A job on its way. Dropping it says that the reply is no longer wanted.
pub(crate) trait Pending: Send {
    /// The reply or the failure, once either has come. It never waits.
    fn poll(&mut self) -> Option<Result<Vec<u8>, String>>;
}
