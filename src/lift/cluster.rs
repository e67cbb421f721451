//! Images from an executor. A job is some primes, and the hash of a plan that turns them into images.
//!
//! A worker that lacks the plan says so, and is sent it once. Nothing that comes back is trusted. One
//! prime in sixteen has an image that is known, so a worker that is mostly wrong is found out. A few wrong
//! images only put their primes into both parts of a fraction, and the witness tests what is lifted.

use std::sync::Arc;
use std::time::{Duration, Instant};

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::Image;
use crate::control::bytes::{self, Hash, Stored, read, stored_struct};
use crate::control::chance;
use crate::control::error::{Error, Result};
use crate::control::executor::{Executor, Pending};
use crate::control::monitor::{self, Progress};
use crate::numbers::WordField;
use crate::numbers::kernel::LANES;
use crate::numbers::primes::RandomPrimes;

/// How long to wait between two looks for replies.
const PAUSE: Duration = Duration::from_millis(2);

/// The least wait for a reply. After that one more job is sent, and the wait doubles.
const PATIENCE: Duration = Duration::from_secs(1);

/// The most jobs that may be expected, and the most that may be overdue.
const MOST_JOBS: usize = 2048;

/// So many lost jobs in a row, or wrong ones, are borne beyond those that a mishap explains.
const MISHAPS: usize = 12;

pub(crate) struct Job<'a> {
    /// Never the same twice, so that no executor takes one job for another.
    pub(crate) ticket: u64,
    pub(crate) plan_hash: Hash,
    pub(crate) fields: Vec<WordField>,
    /// Empty unless a worker has asked for it.
    pub(crate) plan: &'a [u8],
}

impl<'a> Job<'a> {
    fn sealed(&self) -> Vec<u8> {
        bytes::seal("job", |out| {
            self.ticket.write(out);
            bytes::write_bytes(self.plan_hash.as_bytes(), out);
            self.fields.write(out);
            bytes::write_bytes(self.plan, out);
        })
    }

    pub(crate) fn open(message: &'a [u8]) -> Result<Self> {
        let job = bytes::unseal("job", message, |input| {
            Some(Self {
                ticket: read(input)?,
                plan_hash: Hash::from_slice(bytes::read_bytes(input)?).ok()?,
                fields: read(input)?,
                plan: bytes::read_bytes(input)?,
            })
        });
        job.map_err(|flaw| Error::domain(format!("the job {flaw}")))
    }
}

pub(crate) struct Reply {
    pub(crate) ticket: u64,
    /// What tells the worker's process from others, and its thread from others of that process.
    pub(crate) worker: (u64, u64),
    /// One for each prime that is not unlucky. `None` where the worker lacks the plan.
    pub(crate) images: Option<Vec<Option<Image>>>,
}

stored_struct!(Reply: ticket, worker, images);

impl Reply {
    pub(crate) fn sealed(&self) -> Vec<u8> {
        bytes::seal("reply", |out| self.write(out))
    }

    pub(crate) fn open(message: &[u8]) -> std::result::Result<Self, String> {
        bytes::unseal("reply", message, read).map_err(|flaw| format!("the reply {flaw}"))
    }
}

struct Sent {
    pending: Box<dyn Pending>,
    ticket: u64,
    fields: Vec<WordField>,
    /// The process for whose sake it carries the plan.
    carries_for: Option<u64>,
    at: Instant,
    /// Whether it has been out for far longer than another job took. It may have vanished, so it
    /// keeps no other from being sent.
    is_overdue: bool,
}

/// Keeps an executor's workers busy. Their number is learnt from their replies.
pub(crate) struct Cluster {
    executor: Arc<dyn Executor>,
    plan: Vec<u8>,
    plan_hash: Hash,
    /// How many primes a job has, at most [`LANES`].
    batch: usize,
    known: Image,
    rng: Rng,
    /// The oldest comes first.
    sent: Vec<Sent>,
    workers: FxHashSet<(u64, u64)>,
    /// How many jobs fewer are out, while the plan is on its way to the workers that refused them.
    held_back: usize,
    patience: Duration,
    /// The jobs that gave the known image, and those that were found wrong.
    right: usize,
    wrong: usize,
    /// Since the last right one.
    lost: usize,
    has_warned: bool,
}

impl Cluster {
    /// `known` is what the plan must give modulo one prime.
    pub(crate) fn new(
        executor: Arc<dyn Executor>,
        plan: Vec<u8>,
        batch: usize,
        known: Image,
    ) -> Self {
        Self {
            executor,
            plan_hash: blake3::hash(&plan),
            plan,
            batch,
            known,
            rng: chance::generator(),
            sent: Vec::new(),
            workers: FxHashSet::default(),
            held_back: 0,
            patience: PATIENCE,
            right: 0,
            wrong: 0,
            lost: 0,
            has_warned: false,
        }
    }

    /// At least so many images modulo fresh primes. Work on further ones goes on meanwhile.
    pub(crate) fn draw(
        &mut self,
        primes: &mut RandomPrimes,
        count: usize,
    ) -> Result<Vec<Option<Image>>> {
        let (mut images, mut heard) = (Vec::new(), Instant::now());
        loop {
            monitor::checkpoint()?;
            let mut at = 0;
            while let Some(sent) = self.sent.get_mut(at) {
                match sent.pending.poll() {
                    Some(reply) => {
                        let sent = self.sent.remove(at);
                        images.extend(self.receive(&sent, reply, primes)?);
                        heard = Instant::now();
                    }
                    None => at += 1,
                }
            }
            // Each worker has a job in hand and one waiting, and two more look for other workers.
            let expected = self.sent.iter().filter(|sent| !sent.is_overdue).count();
            for _ in expected + self.held_back..MOST_JOBS.min(2 * self.workers.len() + 2) {
                self.send(primes, None)?;
            }
            if images.len() >= count {
                return Ok(images);
            }
            // A job may vanish without a word, and so may one that carries the plan.
            if heard.elapsed() > self.patience {
                (heard, self.patience) = (Instant::now(), 2 * self.patience);
                self.sent.iter_mut().for_each(|sent| sent.carries_for = None);
                self.held_back = 0;
                self.send(primes, None)?;
            }
            std::thread::sleep(PAUSE);
        }
    }

    fn send(&mut self, primes: &mut RandomPrimes, carries_for: Option<u64>) -> Result<()> {
        let (ticket, place) = (self.rng.u64(..), self.rng.usize(..LANES));
        let field = |at| if at == place { self.known.field } else { primes.draw() };
        let fields = Vec::from_iter((0..self.batch).map(field));
        let plan = if carries_for.is_some() { &self.plan[..] } else { &[] };
        let job = Job { ticket, plan_hash: self.plan_hash, fields: fields.clone(), plan }.sealed();
        let at = Instant::now();
        let pending = (self.executor.submit(&job))
            .map_err(|reason| Error::domain(format!("the executor takes no job: {reason}")))?;
        self.sent.push(Sent { pending, ticket, fields, carries_for, at, is_overdue: false });
        Ok(())
    }

    /// The images of a reply that are of use.
    fn receive(
        &mut self,
        sent: &Sent,
        reply: std::result::Result<Vec<u8>, String>,
        primes: &mut RandomPrimes,
    ) -> Result<Vec<Option<Image>>> {
        if sent.carries_for.is_some() {
            self.held_back = 0;
        }
        let (worker, images) = match reply.and_then(|message| Reply::open(&message)) {
            Ok(Reply { ticket, worker, images }) if ticket == sent.ticket => (worker, images),
            Ok(_) => return self.lose("the reply is to another job"),
            Err(reason) => return self.lose(&reason),
        };
        self.workers.insert(worker);
        match images {
            Some(mut images) if self.are_plausible(&images, &sent.fields) => {
                self.right += usize::from(sent.fields.contains(&self.known.field));
                self.lost = 0;
                self.set_pace(sent);
                images.retain(|image| image.as_ref().is_none_or(|it| it.field != self.known.field));
                return Ok(images);
            }
            Some(_) => {
                self.wrong += 1;
                if self.wrong > MISHAPS + self.right / 4 {
                    return Err(Error::domain("the executor's workers keep sending wrong images"));
                }
                return self.lose("its images are wrong");
            }
            None if self.sent.iter().any(|other| other.carries_for == Some(worker.0)) => {
                self.held_back += 1;
            }
            None => self.send(primes, Some(worker.0))?,
        }
        Ok(Vec::new())
    }

    /// Takes the time that a job needed as the measure for the others.
    fn set_pace(&mut self, done: &Sent) {
        if done.is_overdue {
            return;
        }
        self.patience = PATIENCE.max(2 * done.at.elapsed());
        let overdue = self.sent.partition_point(|sent| sent.at.elapsed() > self.patience);
        self.sent[..overdue].iter_mut().for_each(|sent| sent.is_overdue = true);
        self.sent.drain(..overdue.saturating_sub(MOST_JOBS));
    }

    fn are_plausible(&self, images: &[Option<Image>], fields: &[WordField]) -> bool {
        let Image { field, rank, lists } = &self.known;
        let is_plausible = |(image, &asked): (&Option<Image>, &WordField)| {
            let Some(image) = image else { return asked != *field };
            let residues = |lists: &[Vec<i32>]| {
                Vec::from_iter(lists.iter().flatten().map(|&c| field.unsigned(c)))
            };
            (image.field, image.rank) == (asked, *rank)
                && image.lists.iter().map(Vec::len).eq(lists.iter().map(Vec::len))
                && (asked != *field || residues(&image.lists) == residues(lists))
        };
        images.len() == fields.len() && images.iter().zip(fields).all(is_plausible)
    }

    /// Any other primes will do as well as a lost job's.
    fn lose(&mut self, reason: &str) -> Result<Vec<Option<Image>>> {
        self.lost += 1;
        if self.lost > MISHAPS + 2 * self.workers.len() {
            let lost = self.lost;
            return Err(Error::domain(format!("the executor lost {lost} jobs in a row: {reason}")));
        }
        if !std::mem::replace(&mut self.has_warned, true) {
            monitor::report(Progress::Note(format!("a job was lost, and is replaced: {reason}")));
        }
        Ok(Vec::new())
    }
}
