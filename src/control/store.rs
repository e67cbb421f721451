//! The folder of `--checkpoint`: results that took long, and the work toward those not yet found.
//!
//! Nothing here fails. What cannot be read is computed, and what cannot be written is not kept.

use std::fs::{self, File};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::bytes;
use super::error::Result;
use super::monitor::{self, Monitor, Progress};

/// A result is kept if it took so long.
const LONG: Duration = Duration::from_secs(1);

#[derive(Debug)]
pub(crate) struct Store {
    folder: PathBuf,
    /// Results are kept that took so long, and the work toward them after a tenth of it.
    long: Duration,
    /// Whether some result has turned out wrong, so that it may be one from here.
    is_distrusted: AtomicBool,
    /// Whether the last write failed. One note does for a run of failures.
    is_failing: AtomicBool,
}

impl Store {
    /// Makes the folder, if need be.
    pub(crate) fn new(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        // The program may change its directory later.
        let folder = std::path::absolute(folder)?;
        Ok(Self { folder, long: LONG, is_distrusted: false.into(), is_failing: false.into() })
    }

    /// A store that keeps everything, however quickly it comes.
    #[cfg(test)]
    pub(crate) fn eager(folder: &Path) -> Self {
        Self { long: Duration::ZERO, ..Self::new(folder).unwrap() }
    }

    fn load<T>(&self, name: &str, body: impl FnOnce(&mut &[u8]) -> Option<T>) -> Option<T> {
        let path = self.folder.join(name);
        let flaw = match fs::read(&path).map(|message| bytes::unseal(name, &message, body)) {
            Ok(Ok(value)) => return Some(value),
            Ok(Err(flaw)) => flaw.to_string(),
            Err(error) if error.kind() == ErrorKind::NotFound => return None,
            Err(error) => format!("cannot be read: {}", error.kind()),
        };
        let aside = self.folder.join("set-aside");
        let moved = fs::create_dir_all(&aside)
            .and_then(|()| fs::rename(&path, aside.join(name.replace('/', "-"))));
        let fate = if moved.is_ok() { "set aside" } else { "passed over" };
        note(format!("the checkpoint `{}` {flaw}; it is {fate}", path.display()));
        None
    }

    /// Writes a file whole or not at all, by way of the subfolder `scratch`. Tells whether it did.
    fn save(&self, name: &str, scratch: &str, body: impl FnOnce(&mut Vec<u8>)) -> bool {
        let (scratch, message) = (self.folder.join(scratch), bytes::seal(name, body));
        // Not from the seed, which two runs may share.
        let part = scratch.join(format!("{:016x}.part", RandomState::new().hash_one(())));
        let write = || {
            fs::create_dir_all(&scratch)?;
            let mut file = File::create_new(&part)?;
            file.write_all(&message)?;
            // Images go once their result is here, so that must outlast a loss of power.
            if !name.contains('/') {
                file.sync_data()?;
            }
            fs::rename(&part, self.folder.join(name))
        };
        let Err(error) = write() else {
            self.is_failing.store(false, Relaxed);
            return true;
        };
        fs::remove_file(&part).ok();
        // Another run has found the result, and cleared the subfolder.
        if error.kind() != ErrorKind::NotFound && !self.is_failing.swap(true, Relaxed) {
            let (folder, reason) = (self.folder.display(), error.kind());
            note(format!("cannot write a checkpoint to `{folder}`: {reason}; going on without it"));
        }
        false
    }
}

fn note(text: String) {
    monitor::report(Progress::Note(text));
}

/// Says that a result has been found wrong. From now on whatever was kept is found afresh.
pub(crate) fn distrust() {
    Monitor::current().store().inspect(|store| store.is_distrusted.store(true, Relaxed));
}

/// Something to be computed, with its place in the store. Where there is no store it does nothing.
#[derive(Clone, Default)]
pub(crate) struct Question(Option<Arc<Place>>);

struct Place {
    store: Arc<Store>,
    key: String,
    asked: Instant,
    /// Whether work from an earlier run has been taken up.
    is_resumed: AtomicBool,
}

impl Question {
    /// `describe` writes all that an answer of this kind depends on.
    pub(crate) fn new(kind: &str, describe: impl FnOnce(&mut Vec<u8>)) -> Self {
        Self(Monitor::current().store().map(|store| {
            let key = bytes::hash(|out| {
                bytes::write_bytes(kind.as_bytes(), out);
                describe(out);
            });
            let (key, asked) = (key.to_string(), Instant::now());
            Arc::new(Place { store, key, asked, is_resumed: false.into() })
        }))
    }

    /// The answer that is kept, or else what `compute` finds. That may give up with `None`.
    pub(crate) fn answer<T>(
        &self,
        read: impl FnOnce(&mut &[u8]) -> Option<T>,
        write: impl FnOnce(&T, &mut Vec<u8>),
        compute: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let Some(Place { store, key, asked, is_resumed }) = self.0.as_deref() else {
            return compute();
        };
        let name = format!("{key}.result");
        if store.is_distrusted.load(Relaxed) {
            fs::remove_file(store.folder.join(&name)).ok();
        } else if let Some(kept) = store.load(&name, read) {
            self.clear();
            return Ok(Some(kept));
        }
        let Some(found) = compute()? else { return Ok(None) };
        // Work that gave up on being cancelled may not have said so.
        monitor::checkpoint()?;
        let is_long = is_resumed.load(Relaxed) || asked.elapsed() >= store.long;
        if !is_long || store.save(&name, key, |out| write(&found, out)) {
            self.clear();
        }
        Ok(Some(found))
    }

    pub(crate) fn has_store(&self) -> bool {
        self.0.is_some()
    }

    /// Keeps a piece of the work toward the answer, unless the work has only just begun.
    pub(crate) fn save(&self, name: &str, body: impl FnOnce(&mut Vec<u8>)) {
        if let Some(Place { store, key, asked, is_resumed }) = self.0.as_deref()
            && (is_resumed.load(Relaxed) || asked.elapsed() >= store.long / 10)
        {
            store.save(&format!("{key}/{name}"), key, body);
        }
    }

    pub(crate) fn load<T>(
        &self,
        name: &str,
        body: impl FnOnce(&mut &[u8]) -> Option<T>,
    ) -> Option<T> {
        let Place { store, key, is_resumed, .. } =
            self.0.as_deref().filter(|at| !at.store.is_distrusted.load(Relaxed))?;
        store.load(&format!("{key}/{name}"), body).inspect(|_| is_resumed.store(true, Relaxed))
    }

    /// The names of the pieces that are kept, in order.
    pub(crate) fn pieces(&self) -> Vec<String> {
        let folder = self.0.iter().flat_map(|at| fs::read_dir(at.store.folder.join(&at.key)));
        let names = folder.flatten().flatten().flat_map(|file| file.file_name().into_string());
        let mut names = Vec::from_iter(names);
        names.sort_unstable();
        names
    }

    /// Removes the pieces.
    pub(crate) fn clear(&self) {
        self.0.iter().for_each(|at| drop(fs::remove_dir_all(at.store.folder.join(&at.key))));
    }
}
