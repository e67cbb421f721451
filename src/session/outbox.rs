//! The way from the interpreter to the thread that waits for it.

use std::io::{self, Write};
use std::sync::mpsc::{Receiver, SyncSender, TrySendError, sync_channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::event::Activity;
use super::input::NO_SCREEN;
use super::{Event, Rendering};
use crate::Progress;
use crate::eval::Console;
use crate::render::text::Screen;

/// Printed text gathers to this size, so that a line does not cost a switch of threads.
const BATCH: usize = 1 << 16;
/// With so many events unheard, the interpreter waits.
const BACKLOG: usize = 16;

/// Clones share their state.
#[derive(Clone, Default)]
pub(super) struct Outbox {
    mail: Arc<Mutex<Mail>>,
    /// Apart from the mail, which is locked for as long as its sender waits.
    activity: Arc<Mutex<Activity>>,
    pub takes_markup: bool,
}

#[derive(Default)]
struct Mail {
    /// Dropping it tells the receiver that the input has ended.
    sender: Option<SyncSender<Event>>,
    printed: Vec<u8>,
    screen: Option<Screen>,
}

pub(super) fn lock<T>(state: &Mutex<T>) -> MutexGuard<'_, T> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Mail {
    fn take_printed(&mut self) -> Option<Event> {
        // Each write is of whole characters, so nothing is replaced.
        let text = String::from_utf8(std::mem::take(&mut self.printed))
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
        (!text.is_empty()).then_some(Event::Printed(text))
    }

    /// Sends what has been printed, and then `event`. With nobody listening, both are dropped.
    fn send(&mut self, event: Option<Event>) {
        for event in self.take_printed().into_iter().chain(event) {
            self.sender.as_ref().and_then(|sender| sender.send(event).ok());
        }
    }
}

impl Outbox {
    pub fn new(takes_markup: bool) -> Self {
        Self { takes_markup, ..Self::default() }
    }

    /// The events from now until [`Self::close`].
    pub fn open(&self) -> Receiver<Event> {
        let (sender, receiver) = sync_channel(BACKLOG);
        *lock(&self.mail) = Mail { sender: Some(sender), ..Mail::default() };
        self.forget_activity();
        receiver
    }

    pub fn close(&self) {
        let mut mail = lock(&self.mail);
        mail.send(None);
        mail.sender = None;
    }

    /// Lets out a batch that is not full. The receiver calls this, so it must never wait.
    pub fn nudge(&self) {
        let Ok(mut mail) = self.mail.try_lock() else { return };
        if let (Some(event), Some(sender)) = (mail.take_printed(), &mail.sender)
            && let Err(TrySendError::Full(Event::Printed(text))) = sender.try_send(event)
        {
            mail.printed = text.into_bytes();
        }
    }

    pub fn set_screen(&self, screen: Screen) {
        lock(&self.mail).screen = Some(screen);
    }

    pub fn hear(&self, progress: &Progress) {
        match progress {
            Progress::Round(round) => self.send(Event::Round(round.clone())),
            Progress::Note(text) => self.send(Event::Note(text.clone())),
            _ => lock(&self.activity).hear(progress),
        }
    }

    pub fn activity(&self) -> Activity {
        *lock(&self.activity)
    }

    pub fn forget_activity(&self) {
        *lock(&self.activity) = Activity::default();
    }

    fn send(&self, event: Event) {
        lock(&self.mail).send(Some(event));
    }
}

impl Write for Outbox {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut mail = lock(&self.mail);
        mail.printed.extend_from_slice(bytes);
        if mail.printed.len() >= BATCH {
            mail.send(None);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        lock(&self.mail).send(None);
        Ok(())
    }
}

impl Console for Outbox {
    fn out(&mut self) -> &mut dyn Write {
        self
    }

    fn value(&mut self, value: Rendering) {
        self.send(Event::Value(value));
    }

    fn figure(&mut self, figure: Rendering) {
        self.send(Event::Figure(figure));
    }

    fn takes_markup(&self) -> bool {
        self.takes_markup
    }

    fn note(&mut self, text: &str) {
        self.send(Event::Note(text.to_owned()));
    }

    fn screen(&self) -> Screen {
        lock(&self.mail).screen.unwrap_or(NO_SCREEN)
    }
}
