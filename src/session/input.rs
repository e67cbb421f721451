//! What a session is given, and running it statement by statement.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Instant;

use super::outbox::Outbox;
use crate::control::abandon;
use crate::eval::{
    Fault, Interpreter, Outcome, Showing, Value, has_extension, read_source, read_system,
};
use crate::render::text::Screen;
use crate::syntax::{Dialect, Location, Origin, Source, Span, Statements};

/// Without a screen, values are laid out for a file, which nothing floods.
pub(super) const NO_SCREEN: Screen = Screen { columns: 80, rows: 1 << 20 };

/// Code to run, and how to show its values. A string stands for [`Input::text`].
///
/// ```
/// use gb::session::{Event, Input};
///
/// let code = Input::macaulay2("R = QQ[x, y]; print dim ideal x").named("old.m2");
/// let reply = gb::Session::new().run(code);
/// assert!(matches!(&reply.events[..], [Event::Printed(text)] if text == "1\n"));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Input {
    code: Code,
    name: Option<String>,
    is_script: bool,
    is_echoed: bool,
    is_silent: bool,
    screen: Screen,
    /// Where several inputs share one time limit, when the first began.
    pub(crate) timed_from: Option<Instant>,
}

#[derive(Clone, Debug)]
enum Code {
    Text(String, Dialect),
    File(PathBuf),
}

impl Input {
    fn new(code: Code) -> Self {
        let is_script = matches!(code, Code::File(_));
        Self {
            code,
            name: None,
            is_script,
            is_echoed: false,
            is_silent: false,
            screen: NO_SCREEN,
            timed_from: None,
        }
    }

    /// Text in gb's own dialect. As at the prompt, each statement with no `;` shows its value.
    pub fn text(code: impl Into<String>) -> Self {
        Self::new(Code::Text(code.into(), Dialect::Gb))
    }

    /// The same, with Macaulay2's meanings where the two differ.
    pub fn macaulay2(code: impl Into<String>) -> Self {
        Self::new(Code::Text(code.into(), Dialect::Macaulay2))
    }

    /// A script, which is Macaulay2's if its name ends in `.m2`. A `.ms` file is a system in msolve's
    /// format: its basis is printed, and its ideal becomes `I`.
    pub fn file(path: impl Into<PathBuf>) -> Self {
        Self::new(Code::File(path.into()))
    }

    /// What errors call a text, in place of `input`. A file goes by its path.
    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    /// Shows values as a script does: printed in full, and not those of assignments.
    pub fn script(self) -> Self {
        Self { is_script: true, ..self }
    }

    /// Shows no value, as if each statement ended in `;`. [`Session::value`](super::Session::value)
    /// still gives the last.
    pub fn silent(self) -> Self {
        Self { is_silent: true, is_script: true, ..self }
    }

    /// Makes a transcript: prints each statement, and shows its value as the prompt would.
    pub fn echoed(self) -> Self {
        Self { is_echoed: true, ..self }
    }

    /// Lays values, explanations and help out for a screen of this many characters. A value that
    /// would flood it is shortened.
    pub fn screen(self, columns: u16, rows: u16) -> Self {
        Self { screen: Screen { columns: columns.max(20).into(), rows: rows.into() }, ..self }
    }

    pub(super) fn run(self, cx: &mut Interpreter, outbox: &Outbox) -> Outcome<()> {
        outbox.set_screen(self.screen);
        cx.last = Value::Null;
        let source = match self.code {
            Code::File(path) if has_extension(&path, "ms") => return run_system(cx, &path),
            Code::File(path) => read_source(&path, Origin::Script)?,
            Code::Text(text, _) if u32::try_from(text.len()).is_err() => {
                return Err(Fault::new("the input is larger than the limit of 4 GB"));
            }
            Code::Text(text, dialect) => {
                Source::new(self.name.as_deref().unwrap_or("input"), text, dialect, Origin::Typed)
            }
        };
        let showing =
            if self.is_script && !self.is_echoed { Showing::Script } else { Showing::Prompt };
        run_source(cx, &source, showing, self.is_silent, self.is_echoed.then_some(0), outbox)
    }
}

impl From<&str> for Input {
    fn from(code: &str) -> Self {
        Self::text(code)
    }
}

impl From<String> for Input {
    fn from(code: String) -> Self {
        Self::text(code)
    }
}

/// `echoed` is how much of the text has been echoed, if it is to be.
fn run_source(
    cx: &mut Interpreter,
    source: &Rc<Source>,
    showing: Showing,
    is_silent: bool,
    mut echoed: Option<usize>,
    outbox: &Outbox,
) -> Outcome<()> {
    let text = source.text.as_str();
    let mut statements = Statements::new(source);
    while let Some(statement) = statements.next() {
        echoed = echoed.map(|at| echo(cx, text, at, statements.latest())).transpose()?;
        let mut statement = statement.map_err(|error| Fault::syntax(error, source))?;
        statement.silent |= is_silent;
        outbox.forget_activity();
        let place = Location { source: source.clone(), span: statement.expr.span };
        let result = abandon::allowing(|| cx.execute(source, &statement, showing));
        if let Err(fault) = result.map_err(|error| Fault::from(error).at(place))? {
            return fault.unless_end();
        }
    }
    echoed.map(|at| echo(cx, text, at, Span::new(text.len()..text.len()))).transpose().map(drop)
}

/// Echoes the lines from the offset `at` to the last of a statement, and gives the offset after them.
fn echo(cx: &mut Interpreter, text: &str, mut at: usize, statement: Span) -> Outcome<usize> {
    for line in text[at..].split_inclusive('\n') {
        if at >= statement.end() {
            break;
        }
        if !line.trim().is_empty() {
            let margin = if at <= statement.start() { "gb> " } else { "    " };
            writeln!(cx.console.out(), "{margin}{}", line.trim_end())?;
        }
        at += line.len();
    }
    Ok(at)
}

/// Prints the basis of a system in msolve's format.
fn run_system(cx: &mut Interpreter, path: &Path) -> Outcome<()> {
    let system = read_system(&read_source(path, Origin::Script)?)?;
    let basis = system.groebner_basis()?;
    if !basis.is_empty() {
        basis.write_joined(cx.console.out(), "\n")?;
        writeln!(cx.console.out())?;
    }
    cx.adopt(system, &path.to_string_lossy());
    cx.last = basis.into();
    Ok(())
}
