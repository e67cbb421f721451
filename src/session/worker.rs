//! The thread that holds the interpreter, whose values cannot leave it and whose recursion needs a deep stack.

use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};

use super::library::LIBRARY;
use super::outbox::Outbox;
use super::{Builder, Session};
use crate::control::stack;
use crate::eval::Interpreter;

type Job = Box<dyn FnOnce(&mut Interpreter) + Send>;

/// Dropping it ends the thread.
pub(super) struct Worker {
    jobs: io::Result<Sender<Job>>,
    process: u32,
}

impl Worker {
    pub fn start(settings: &Builder, outbox: Outbox) -> Self {
        let (threads, (sender, jobs)) = (settings.threads, channel::<Job>());
        let started = stack::spawn_deep(move || {
            // This thread is one of the pool, so that work and its memory change hands only to be
            // shared. Should the pool fail to start, rayon's global one serves.
            let _pool =
                rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build();
            let mut interpreter = Interpreter::new(&LIBRARY, Box::new(outbox));
            jobs.iter().for_each(|job| job(&mut interpreter));
        });
        Self { jobs: started.map(|()| sender), process: std::process::id() }
    }

    /// Why it can take no job, if that is so.
    pub fn obstacle(&self) -> Option<String> {
        match &self.jobs {
            Err(error) => Some(format!("cannot start: {error}")),
            Ok(_) if self.process != std::process::id() => Some(Session::INHERITED.into()),
            Ok(_) => None,
        }
    }

    /// Starts `job`. Its result arrives unless the thread has been lost.
    pub fn submit<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Interpreter) -> T + Send + 'static,
    ) -> Receiver<T> {
        let (answer, result) = channel();
        if let (None, Ok(jobs)) = (self.obstacle(), &self.jobs) {
            jobs.send(Box::new(move |cx| drop(answer.send(job(cx))))).ok();
        }
        result
    }

    pub fn ask<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Interpreter) -> T + Send + 'static,
    ) -> Option<T> {
        self.submit(job).recv().ok()
    }
}
