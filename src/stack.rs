//! A deep stack for the recursive parser and evaluator, and a test for its end.

use std::cell::Cell;

const SIZE: usize = 512 << 20;
/// Room for what runs between two tests, and for unwinding.
const RESERVE: usize = 32 << 20;

thread_local! {
    static LOWEST_ADDRESS: Cell<usize> = const { Cell::new(0) };
}

fn address() -> usize {
    let marker = 0u8;
    std::hint::black_box(&raw const marker).addr()
}

/// Runs `work` on a thread with a deep stack. Pages that it never touches cost nothing.
pub(crate) fn run_deep<T: Send>(work: impl FnOnce() -> T + Send) -> std::io::Result<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(SIZE).spawn_scoped(scope, || {
            LOWEST_ADDRESS.set(address().saturating_sub(SIZE - RESERVE));
            work()
        })?;
        Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}

/// Whether recursion must stop. Never true outside [`run_deep`].
#[inline]
pub(crate) fn is_exhausted() -> bool {
    address() < LOWEST_ADDRESS.get()
}
