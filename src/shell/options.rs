//! The command line.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser};

use crate::control::executor::Executor;
use crate::session::{Builder, Session};

/// Gives the executor of the Dask scheduler at an address.
pub(crate) type Connect = fn(&str) -> Result<Arc<dyn Executor>, String>;

/// Gröbner bases: a prompt, scripts, and systems in msolve's format.
///
/// With no file and no code, gb opens its prompt, or runs its piped input as a script.
#[derive(Parser)]
#[command(name = "gb", version)]
pub(super) struct Options {
    /// A script (.gb), a Macaulay2 script (.m2), a system whose basis to print (.ms), or - for piped input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Run this code
    #[arg(short = 'e', value_name = "CODE", allow_hyphen_values = true)]
    code: Vec<String>,

    /// Open the prompt afterwards
    #[arg(short = 'i')]
    pub interactive: bool,

    /// Print a transcript: each input, and its value as the prompt shows it
    #[arg(long)]
    pub echo: bool,

    /// Use this many threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    /// When to use colours; NO_COLOR is honoured
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,

    /// Leave out the greeting, notes and progress
    #[arg(long, short)]
    pub quiet: bool,

    /// Stop a script, or one input at the prompt, after this many seconds
    #[arg(long, value_name = "S", value_parser = seconds)]
    pub time_limit: Option<Duration>,

    /// Stop a computation that needs more memory, such as 500M or 4G [default: most of what is free]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    memory_limit: Option<u64>,

    /// Fix the random primes and combinations, to repeat a run step by step [default: from the system]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,

    /// Keep long results and the work toward them in this folder, and take up what is there
    #[arg(long, value_name = "DIR")]
    checkpoint: Option<PathBuf>,

    /// Send the primes of long computations to the Dask scheduler at this address (Python package only)
    #[arg(long, value_name = "ADDRESS")]
    dask: Option<String>,

    /// Report the seed on standard error, and each round of F4 with its matrix and its times
    #[arg(long)]
    pub trace: bool,
}

pub(super) enum Script {
    File(PathBuf),
    Code(String),
    Piped,
}

impl Options {
    /// The options, and the scripts in the order given; or the exit status, if nothing is to run.
    pub fn read(call: Vec<OsString>) -> Result<(Self, Vec<Script>), u8> {
        let matches = Self::command().try_get_matches_from(call).map_err(answer)?;
        let options = Self::from_arg_matches(&matches).map_err(answer)?;
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = options.files.iter().map(|path| {
            if path.as_os_str() == "-" { Script::Piped } else { Script::File(path.clone()) }
        });
        let code = options.code.iter().cloned().map(Script::Code);
        let mut inputs: Vec<_> =
            places("files").zip(files).chain(places("code").zip(code)).collect();
        inputs.sort_by_key(|(place, _)| *place);
        Ok((options, inputs.into_iter().map(|(_, input)| input).collect()))
    }

    pub fn settings(&self, connect: Connect) -> Result<Builder, String> {
        let mut settings = Session::builder().threads(self.threads.map_or(0, usize::from));
        if let Some(folder) = &self.checkpoint {
            settings = settings.checkpoint(folder).map_err(|error| error.to_string())?;
        }
        if let Some(address) = &self.dask {
            settings = settings.executor(connect(address)?);
        }
        let settings = self.seed.into_iter().fold(settings, Builder::seed);
        let settings = self.time_limit.into_iter().fold(settings, Builder::time_limit);
        Ok(self.memory_limit.into_iter().fold(settings, Builder::memory_limit))
    }

    pub fn colors(&self, stream: &impl IsTerminal) -> bool {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        let is_dumb = std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        match self.color {
            ColorChoice::Auto => stream.is_terminal() && !is_set("NO_COLOR") && !is_dumb,
            choice => choice == ColorChoice::Always,
        }
    }
}

/// Prints the help, the version or what is wrong with the call, and gives the exit status.
fn answer(reply: clap::Error) -> u8 {
    match reply.print().and_then(|()| io::stdout().flush()) {
        _ if reply.use_stderr() => 2,
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
            1
        }
        _ => 0,
    }
}

/// Reads `500M`, `1.5 GB` or `2GiB`. The units are powers of 1024.
fn size(text: &str) -> Result<u64, &'static str> {
    const UNITS: [&str; 4] = ["K", "M", "G", "T"];
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = unit.to_uppercase();
    let power = match unit.trim_end_matches('B').trim_end_matches('I') {
        "" => Some(0),
        unit => UNITS.iter().position(|known| *known == unit).map(|at| at as i32 + 1),
    };
    let bytes = number
        .trim()
        .parse::<f64>()
        .ok()
        .zip(power)
        .map(|(number, power)| number * 1024f64.powi(power));
    bytes
        .filter(|&bytes| bytes >= f64::from(1 << 20))
        .map(|bytes| bytes as u64)
        .ok_or("expected a size of at least 1M, such as 500M or 4G")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number =
        text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    number
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a positive number of seconds")
}
