//! A deep stack for the recursive parser and evaluator, and a test for its end.

use std::cell::Cell;
use std::sync::mpsc::channel;

/// The sizes to try, since `ulimit` may forbid the first.
const SIZES: [usize; 2] = [512 << 20, 64 << 20];
/// Room for what runs between two tests, and for unwinding.
const RESERVE: usize = 16 << 20;

thread_local! {
    static LOWEST_ADDRESS: Cell<usize> = const { Cell::new(0) };
}

fn address() -> usize {
    let marker = 0u8;
    std::hint::black_box(&raw const marker).addr()
}

/// Starts `work` on a thread with a deep stack. Pages that it never touches cost nothing.
pub(crate) fn spawn_deep<W: FnOnce() + Send + 'static>(work: W) -> std::io::Result<()> {
    // The work is handed over only once a thread exists, so that a refusal does not drop it.
    let attempt = |size: usize| {
        let (hand_over, task) = channel::<W>();
        std::thread::Builder::new().stack_size(size).spawn(move || {
            LOWEST_ADDRESS.set(address().saturating_sub(size - RESERVE));
            task.recv().map(|work| work()).ok();
        })?;
        Ok(hand_over)
    };
    attempt(SIZES[0]).or_else(|_: std::io::Error| attempt(SIZES[1]))?.send(work).ok();
    Ok(())
}

/// Whether this thread comes from [`spawn_deep`].
pub(crate) fn is_deep() -> bool {
    LOWEST_ADDRESS.get() != 0
}

/// Whether recursion must stop. Never true outside [`spawn_deep`].
#[inline]
pub(crate) fn is_exhausted() -> bool {
    address() < LOWEST_ADDRESS.get()
}
