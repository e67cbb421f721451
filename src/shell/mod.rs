//! The `gb` command, a client of [`Session`]: its arguments, scripts, and the prompt.

mod editor;
mod indentation;
mod interrupts;
mod options;
mod progress;
mod prompt;
mod streams;

use std::ffi::OsString;
use std::io::{ErrorKind, IsTerminal, Read};
use std::process::ExitCode;
use std::time::Instant;

use crate::session::{Builder, Event, Failure, Input, Outcome, Session, Stop};
use crate::syntax::decode;
use interrupts::Interrupts;
use options::{Connect, Options, Script};
use streams::Streams;

/// The whole of the `gb` program.
pub fn run_command_line() -> ExitCode {
    let refuse = |_: &str| {
        Err("`--dask` needs gb's Python package: run `python -m gb_cas --dask ADDRESS`".into())
    };
    run(std::env::args_os().collect(), refuse).into()
}

/// The exit status of a call, whose first word is the program's name.
pub(crate) fn run(call: Vec<OsString>, connect: Connect) -> u8 {
    let (options, scripts) = match Options::read(call) {
        Ok(call) => call,
        Err(status) => return status,
    };
    let interactive = options.interactive || (scripts.is_empty() && std::io::stdin().is_terminal());
    let scripts = if scripts.is_empty() && !interactive { vec![Script::Piped] } else { scripts };
    let mut shell = match options.settings(connect) {
        Ok(settings) => Shell::new(options, settings, interactive),
        Err(reason) => {
            Streams::new(&options, false).error(&reason);
            return 2;
        }
    };
    let started = Instant::now();
    let status = match scripts.into_iter().try_for_each(|it| shell.run_script(it, started)) {
        Err(Ending::Exit(status)) => status,
        _ if interactive => prompt::run(&mut shell),
        Err(Ending::Failed(status)) => status,
        Ok(()) => 0,
    };
    // Freeing large values would only delay the exit.
    std::mem::forget(shell);
    status
}

/// Why an input did not run to its end, with the exit status for that.
enum Ending {
    /// Not even the prompt goes on.
    Exit(u8),
    /// The error has been reported.
    Failed(u8),
}

struct Shell {
    session: Session,
    options: Options,
    streams: Streams,
    interrupts: Interrupts,
    interactive: bool,
}

impl Shell {
    fn new(options: Options, settings: Builder, interactive: bool) -> Self {
        // Each use of a colour asks first whether its stream takes it.
        colored::control::set_override(true);
        let session = settings.text_only().build();
        let mut streams = Streams::new(&options, interactive);
        if options.trace {
            streams.report(&format!("seed {}\n", session.seed()));
        }
        let interrupts = Interrupts::install(session.canceller(), interactive, options.time_limit);
        Self { session, options, streams, interrupts, interactive }
    }

    /// All the scripts of one call share the time limit, which counts from `started`.
    fn run_script(&mut self, script: Script, started: Instant) -> Result<(), Ending> {
        let mut input = match script {
            Script::File(path) => Input::file(path),
            Script::Code(code) => Input::text(code).named("-e"),
            Script::Piped => {
                let mut bytes = Vec::new();
                let read = std::io::stdin().read_to_end(&mut bytes);
                let text = (read.map_err(|error| error.kind().to_string()))
                    .and_then(|_| decode(bytes).map_err(String::from));
                Input::text(text.map_err(|reason| Ending::Failed(self.cannot_read(&reason)))?)
            }
        };
        input.timed_from = Some(started);
        self.run(input.script())
    }

    /// Reports that, and gives the exit status for it.
    fn cannot_read(&mut self, reason: &str) -> u8 {
        self.streams.error(&format!("cannot read the input: {reason}"));
        1
    }

    /// Runs an input, shows what comes of it, and reports its error.
    fn run(&mut self, mut input: Input) -> Result<(), Ending> {
        if let Some((rows, columns)) = console::Term::stdout().size_checked() {
            input = input.screen(columns, rows);
        }
        if self.options.echo {
            input = input.echoed();
        }
        let Self { session, streams, interrupts, .. } = self;
        let (canceller, mut unwritten) = (session.canceller(), None);
        interrupts.begin()?;
        streams.begin();
        let outcome = session.stream(input, |event| {
            if let Event::Status(status) = &event {
                interrupts.follow(status.stopping);
            }
            if unwritten.is_none() {
                unwritten = streams.show(event).inspect_err(|_| canceller.cancel()).err();
            }
        });
        interrupts.end();
        streams.end();
        let ending = match outcome {
            Outcome::Done => Ok(()),
            Outcome::Exit(status) => Err(Ending::Exit(status)),
            Outcome::Failed(Failure { stop: Some(Stop::Cancelled), .. }) if unwritten.is_some() => {
                Ok(())
            }
            Outcome::Failed(failure) => Err(Ending::Failed(self.report(&failure))),
        };
        let Some(error) = unwritten else { return ending };
        let own = ending.map_or_else(|(Ending::Exit(own) | Ending::Failed(own))| own, |()| 0);
        // A reader that has gone, as `head` does, ends the run quietly.
        if error.kind() == ErrorKind::BrokenPipe {
            return Err(Ending::Exit(own));
        }
        self.streams.error(&format!("cannot write the output: {error}"));
        Err(Ending::Exit(own.max(1)))
    }

    /// Gives the exit status for it.
    fn report(&mut self, failure: &Failure) -> u8 {
        match failure.stop {
            Some(Stop::Cancelled) if self.interactive => {
                self.streams.report("\ninterrupted; your variables are kept\n")
            }
            _ if self.streams.colors => self.streams.report(failure.colored_report()),
            _ => self.streams.report(failure.report()),
        }
        match failure.stop {
            Some(Stop::TimeLimit(_)) => self.streams.help("`--time-limit` sets it"),
            Some(Stop::MemoryLimit(_)) => self.streams.help("`--memory-limit` sets it"),
            _ => {}
        }
        failure.stop.map_or(1, interrupts::exit_status)
    }
}
