//! A deep stack for the recursive parser and evaluator, and a test for its end.

use std::cell::Cell;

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

/// Runs `work` on a thread with a deep stack. Pages that it never touches cost nothing.
pub(crate) fn run_deep<T: Send>(work: impl Fn() -> T + Sync) -> std::io::Result<T> {
    let attempt = |size: usize| {
        std::thread::scope(|scope| {
            let thread =
                std::thread::Builder::new().stack_size(size).spawn_scoped(scope, || {
                    LOWEST_ADDRESS.set(address().saturating_sub(size - RESERVE));
                    work()
                })?;
            Ok(thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })
    };
    attempt(SIZES[0]).or_else(|_: std::io::Error| attempt(SIZES[1]))
}

/// Whether recursion must stop. Never true outside [`run_deep`].
#[inline]
pub(crate) fn is_exhausted() -> bool {
    address() < LOWEST_ADDRESS.get()
}
