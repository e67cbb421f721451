//! Running inputs, and reporting how they end.

use std::io::{Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::rc::Rc;

use super::options::{Input, Options};
use super::terminal::Terminal;
use super::watch::{Stop, Watch};
use crate::control::abandon;
use crate::eval::{
    Cause, Fault, Interpreter, Outcome, Showing, has_extension, read_source, read_system,
};
use crate::syntax::{Dialect, Location, Origin, Source, Span, Statements, decode};

/// Why the inputs did not run to their end, with the exit status for that.
pub(super) enum Ending {
    Exit(u8),
    /// The error has been reported.
    Failed(u8),
}

pub(super) struct Session {
    pub interpreter: Interpreter,
    terminal: Terminal,
    watch: Watch,
    echo: bool,
    interactive: bool,
}

impl Session {
    pub fn new(options: &Options, interactive: bool) -> Self {
        // Each use of a colour asks first whether its stream takes it.
        colored::control::set_override(true);
        let terminal = Terminal::new(options.quiet, options.colors(&std::io::stderr()));
        let watch = Watch::start(options, &terminal, interactive);
        Self {
            interpreter: Interpreter::new(Box::new(terminal.clone())),
            terminal,
            watch,
            echo: options.echo,
            interactive,
        }
    }

    /// Does `work` under the limits, and reports its error.
    pub fn attempt(&mut self, work: impl FnOnce(&mut Self) -> Outcome<()>) -> Result<(), Ending> {
        let (result, stop) = self
            .watch
            .clone()
            .over(|| catch_unwind(AssertUnwindSafe(|| abandon::allowing(|| work(self))?)));
        let result = result.unwrap_or_else(|_| {
            Err(Fault::new("gb has a bug, which this input met")
                .help("please report it, with the input"))
        });
        self.interpreter.return_to_top();
        let flushed = self.terminal.flush();
        let Err(mut fault) = result.and(flushed.map_err(Fault::from)) else { return Ok(()) };
        let status = match (fault.cause(), stop) {
            (&Cause::Exit(status), _) => return Err(Ending::Exit(status)),
            (_, Some(Stop::Interrupted)) if self.interactive => {
                self.terminal.report("\ninterrupted; your variables are kept\n");
                return Err(Ending::Failed(Stop::Interrupted.status()));
            }
            (_, Some(stop)) => {
                let diagnostic = fault.diagnostic_mut();
                diagnostic.message = stop.message();
                diagnostic.help = stop.help().into_iter().map(String::from).collect();
                stop.status()
            }
            _ => 1,
        };
        self.terminal.report(&fault.diagnostic().render(self.terminal.colors));
        Err(Ending::Failed(status))
    }

    pub fn run_input(&mut self, input: &Input) -> Outcome<()> {
        let source = match input {
            Input::File(path) if has_extension(path, "ms") => return self.run_system(path),
            Input::File(path) => read_source(path, Origin::Script)?,
            Input::Code(code) => Source::new("-e", code, Dialect::Gb, Origin::Typed),
            Input::Piped => {
                let mut bytes = Vec::new();
                let read = std::io::stdin()
                    .read_to_end(&mut bytes)
                    .map_err(|error| error.kind().to_string());
                let text = read.and_then(|_| decode(bytes).map_err(String::from));
                let text =
                    text.map_err(|reason| Fault::new(format!("cannot read the input: {reason}")))?;
                Source::new("input", text, Dialect::Gb, Origin::Typed)
            }
        };
        self.run(&source, if self.echo { Showing::Prompt } else { Showing::Script })
    }

    pub fn run(&mut self, source: &Rc<Source>, showing: Showing) -> Outcome<()> {
        let mut echoed = 0;
        let mut statements = Statements::new(source);
        while let Some(statement) = statements.next() {
            if self.echo {
                echoed = self.echo_through(&source.text, echoed, statements.latest())?;
            }
            let statement = statement.map_err(|error| Fault::syntax(error, source))?;
            self.watch.next_statement();
            let place = Location { source: source.clone(), span: statement.expr.span };
            let result =
                abandon::allowing(|| self.interpreter.execute(source, &statement, showing));
            if let Err(fault) = result.map_err(|error| Fault::from(error).at(place))? {
                return fault.unless_end();
            }
        }
        if self.echo {
            self.echo_through(
                &source.text,
                echoed,
                Span::new(source.text.len()..source.text.len()),
            )?;
        }
        Ok(())
    }

    /// Echoes the lines from the offset `at` to the last of a statement, and gives the offset after them.
    fn echo_through(&mut self, text: &str, mut at: usize, statement: Span) -> Outcome<usize> {
        for line in text[at..].split_inclusive('\n') {
            if at >= statement.end() {
                break;
            }
            if !line.trim().is_empty() {
                writeln!(
                    self.terminal,
                    "{}{}",
                    if at <= statement.start() { "gb> " } else { "    " },
                    line.trim_end()
                )?;
            }
            at += line.len();
        }
        Ok(at)
    }

    /// Prints the basis of a system in msolve's format.
    fn run_system(&mut self, path: &Path) -> Outcome<()> {
        let system = read_system(&read_source(path, Origin::Script)?)?;
        let basis = system.groebner_basis()?;
        if !basis.is_empty() {
            basis.write_joined(&mut self.terminal, "\n")?;
            writeln!(self.terminal)?;
        }
        self.interpreter.adopt(system, &path.to_string_lossy());
        Ok(())
    }
}
