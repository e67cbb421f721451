//! The command line.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ColorChoice, CommandFactory, FromArgMatches, Parser};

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
    pub threads: Option<u16>,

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
    #[arg(long, value_name = "SIZE", value_parser = super::memory::parse_size)]
    pub memory_limit: Option<u64>,

    /// Report each round of F4 on standard error, with its matrix and its times
    #[arg(long)]
    pub trace: bool,
}

pub(super) enum Input {
    File(PathBuf),
    Code(String),
    Piped,
}

impl Options {
    /// The options, and the inputs in the order given. Exits on a wrong call.
    pub fn read() -> (Self, Vec<Input>) {
        let matches = Self::command().get_matches();
        let options = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let places = |id| matches.indices_of(id).into_iter().flatten();
        let files = options.files.iter().map(|path| {
            if path.as_os_str() == "-" { Input::Piped } else { Input::File(path.clone()) }
        });
        let code = options.code.iter().cloned().map(Input::Code);
        let mut inputs: Vec<_> =
            places("files").zip(files).chain(places("code").zip(code)).collect();
        inputs.sort_by_key(|(place, _)| *place);
        (options, inputs.into_iter().map(|(_, input)| input).collect())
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

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number =
        text.strip_suffix('s').unwrap_or(text).parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    number
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a positive number of seconds")
}
