//! The `gb` command: its arguments, scripts, and the prompt.

mod editor;
mod memory;
mod options;
mod progress;
mod prompt;
mod session;
mod terminal;
mod watch;

use std::io::IsTerminal;
use std::process::ExitCode;

use options::{Input, Options};
use session::Session;

/// The whole of the `gb` program.
pub fn run_command_line() -> ExitCode {
    let (options, inputs) = Options::read();
    ExitCode::from(crate::control::stack::run_deep(|| run(&options, &inputs)).unwrap_or_else(
        |error| {
            eprintln!("error: cannot start: {error}");
            1
        },
    ))
}

fn run(options: &Options, inputs: &[Input]) -> u8 {
    // This thread is one of the pool, so that work and its memory change hands only to be shared.
    // Zero means all cores. Should the pool fail to start, rayon's global one serves.
    let threads = options.threads.map_or(0, usize::from);
    let _pool = rayon::ThreadPoolBuilder::new().num_threads(threads).use_current_thread().build();
    let interactive = options.interactive || (inputs.is_empty() && std::io::stdin().is_terminal());
    let inputs = if inputs.is_empty() && !interactive { &[Input::Piped] } else { inputs };
    let mut session = Session::new(options, interactive);
    let ending =
        session.attempt(|session| inputs.iter().try_for_each(|input| session.run_input(input)));
    let status = match ending {
        Err(session::Ending::Exit(status)) => status,
        _ if interactive => prompt::run(&mut session, options),
        Err(session::Ending::Failed(status)) => status,
        Ok(()) => 0,
    };
    // Freeing large values would only delay the exit.
    std::mem::forget(session);
    status
}
