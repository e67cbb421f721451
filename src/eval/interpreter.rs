//! The state of a session, and running statements in it.

use std::any::{Any, TypeId};
use std::io::Write;
use std::rc::Rc;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::library::{Library, Prepared};
use super::methods::Methods;
use super::value::function::Function;
use super::{Cause, Fault, Outcome, Value};
use crate::algebra::Ring;
use crate::render::markup::ToMarkup;
use crate::render::rendering::Rendering;
use crate::render::text::Screen;
use crate::syntax::{
    Dialect, Expr, Location, Name, Node, Operator, Origin, Source, Span, Statement, Statements,
    Timing, is_unfinished,
};

static RECENT: LazyLock<[Name; 3]> = LazyLock::new(|| ["oo", "ooo", "oooo"].map(Name::new));

/// Where an interpreter's output goes.
pub(crate) trait Console {
    /// For results.
    fn out(&mut self) -> &mut dyn Write;

    /// A statement's value, as the prompt shows it.
    fn value(&mut self, value: Rendering);

    /// An explanation or a picture.
    fn figure(&mut self, figure: Rendering);

    /// Whether LaTeX and SVG are wanted beside the text.
    fn takes_markup(&self) -> bool;

    /// A remark for the user, which is no part of the results.
    fn note(&mut self, text: &str);

    /// The size to fit values to, when they are shown as at the prompt.
    fn screen(&self) -> Screen;
}

/// Which statements have their value shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Showing {
    /// All that do not end in `;`, fitted to the screen.
    Prompt,
    /// Of those, neither assignments nor `use`; and none in Macaulay2 text. They are never cut.
    Script,
}

pub(crate) struct Interpreter {
    pub console: Box<dyn Console>,
    /// How the statement that is running will be shown.
    pub(super) showing: Showing,
    /// The user's variables, by [`Name::index`].
    pub(crate) globals: Vec<Option<(Name, Value)>>,
    /// The values of indexed variables, by their base and their printed subscript.
    pub(super) indexed: FxHashMap<(Name, String), Value>,
    /// The ring last made or used.
    pub(crate) ring: Option<Ring>,
    pub(crate) library: &'static Library,
    pub(super) prepared: Prepared,
    pub(crate) methods: Methods,
    /// Until a quotient ring has been made, no call needs to look for one.
    pub(crate) has_quotients: bool,
    /// What builtins keep between calls, by its type.
    states: FxHashMap<TypeId, Box<dyn Any>>,
    /// The files that `load` has started, each with the text that it had.
    pub(super) loaded: FxHashMap<std::path::PathBuf, Rc<Source>>,
    /// The unfinished line that has been written to `stderr`.
    pub(crate) note: String,
    /// The value of the last top-level statement.
    pub last: Value,
    /// The text whose code is running.
    pub(super) source: Rc<Source>,
    /// How many calls are open.
    pub(super) depth: usize,
    /// The files that are being loaded, outermost first.
    pub(super) loading: Vec<std::path::PathBuf>,
    /// The top-level statements that have succeeded, for `save`.
    pub(crate) record: Vec<(Location, bool)>,
    /// Remarks that wait until the statement's value has been shown.
    pub(super) hints: Vec<String>,
}

impl Interpreter {
    pub fn new(library: &'static Library, console: Box<dyn Console>) -> Self {
        Self {
            console,
            showing: Showing::Script,
            globals: Vec::new(),
            indexed: FxHashMap::default(),
            ring: None,
            library,
            prepared: Prepared::default(),
            methods: Methods::default(),
            has_quotients: false,
            states: FxHashMap::default(),
            loaded: FxHashMap::default(),
            note: String::new(),
            last: Value::Null,
            source: Source::new("", "", Dialect::Gb, Origin::Typed),
            depth: 0,
            loading: Vec::new(),
            record: Vec::new(),
            hints: Vec::new(),
        }
    }

    /// What a builtin keeps until the user's variables are forgotten.
    pub(crate) fn state<T: Any + Default>(&mut self) -> &mut T {
        let state = self.states.entry(TypeId::of::<T>()).or_insert_with(|| Box::new(T::default()));
        state.downcast_mut().expect("a state is kept under its own type")
    }

    /// The dialect of the code that is running.
    pub(crate) fn dialect(&self) -> Dialect {
        self.source.dialect
    }

    pub(crate) fn in_library(&self) -> bool {
        matches!(self.source.origin, Origin::Library)
    }

    /// Does `work` as code of `source`.
    pub(super) fn reading<T>(
        &mut self,
        source: &Rc<Source>,
        work: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.source, source.clone());
        let result = work(self);
        self.source = outer;
        result
    }

    /// Places a fault in the running code. One inside the library is left for the user's call.
    pub(crate) fn locate(&self, fault: Fault, span: Span) -> Fault {
        if self.in_library() {
            fault
        } else {
            fault.at(Location { source: self.source.clone(), span })
        }
    }

    /// A remark that only the prompt makes, after the statement's value.
    pub(crate) fn hint(&mut self, text: impl Into<String>) {
        if self.showing == Showing::Prompt && self.depth <= 1 {
            self.remark(&text.into());
        }
    }

    /// A remark that a script makes too, once per statement.
    pub(crate) fn remark(&mut self, text: &str) {
        if self.hints.iter().all(|hint| hint != text) {
            self.hints.push(text.to_owned());
        }
    }

    /// Lets out the unfinished line of `stderr`.
    pub(crate) fn finish_note(&mut self) {
        if !self.note.is_empty() {
            self.console.note(&std::mem::take(&mut self.note));
        }
    }

    /// Forgets all that the user has defined.
    pub fn forget(&mut self) {
        self.globals.clear();
        self.indexed.clear();
        self.record.clear();
        self.methods = Methods::default();
        self.states.clear();
        self.loaded.clear();
        self.ring = None;
    }

    /// Ends an input, and whatever was running if the stack unwound. All variables are kept.
    pub fn return_to_top(&mut self) {
        self.finish_note();
        self.depth = 0;
        self.loading.clear();
        self.hints.clear();
        self.source = Source::new("", "", Dialect::Gb, Origin::Typed);
    }

    /// Does what `I = readSystem file` would, for a system that has been read already.
    pub fn adopt(&mut self, system: crate::Ideal, file: &str) {
        let text = format!("I = readSystem {}", Value::from(file).quoted());
        let span = Span::new(0..text.len());
        self.record.push((
            Location { source: Source::new("", text, Dialect::Gb, Origin::Typed), span },
            true,
        ));
        self.set_global(Name::new("I"), system.clone().into());
        self.use_ring(system.ring());
    }

    /// The user's variables, in no order.
    pub fn variables(&self) -> impl Iterator<Item = &(Name, Value)> {
        self.globals.iter().flatten()
    }

    /// Runs one top-level statement of `source`, and shows its value if that is due.
    pub fn execute(
        &mut self,
        source: &Rc<Source>,
        statement: &Statement,
        showing: Showing,
    ) -> Outcome<()> {
        let outer = std::mem::replace(&mut self.showing, showing);
        let location = Location { source: source.clone(), span: statement.expr.span };
        let result = self.reading(source, |cx| {
            let value = cx.statement(&statement.expr)?;
            let shown = match showing {
                _ if statement.silent || value.is_null() || writes_output(&statement.expr) => false,
                Showing::Prompt => true,
                Showing::Script => source.dialect == Dialect::Gb && !cx.is_quiet(&statement.expr),
            };
            cx.remember(&value);
            cx.last = value.clone();
            cx.tell_of_parameters();
            if shown { cx.show(&value) } else { Ok(()) }
        });
        for hint in std::mem::take(&mut self.hints) {
            self.console.note(&hint);
        }
        self.showing = outer;
        result.map_err(|fault| {
            let fault = (self.library.macaulay2.blame)(self, fault.at(location.clone()));
            self.word_unknown(fault, &location)
        })?;
        if self.depth == 0 {
            self.record.push((location, statement.silent));
        }
        Ok(())
    }

    /// The value of the last statement of `source`.
    pub(crate) fn value_of(&mut self, source: &Rc<Source>) -> Outcome {
        self.reading(source, |cx| {
            Statements::new(source)
                .try_fold(Value::Null, |_, statement| {
                    let statement =
                        statement.map_err(|error| match is_unfinished(&source.text) {
                            true => Fault::syntax(error, source).agreed(),
                            false => Fault::syntax(error, source),
                        })?;
                    let value = cx.eval(&statement.expr, &None)?;
                    cx.stop_at_end(&value)?;
                    Ok(if statement.silent { Value::Null } else { value })
                })
                .or_else(|fault: Fault| fault.unless_end().map(Value::from))
        })
    }

    /// A top-level statement whose value is the unassigned name `end` stops its text.
    fn stop_at_end(&mut self, value: &Value) -> Outcome<()> {
        match value {
            Value::Symbol(symbol)
                if symbol.name.text() == "end"
                    && symbol.index.is_none()
                    && self.global(symbol.name).is_none() =>
            {
                self.hint("`end` stops a file; to leave, type `exit`");
                Err(Fault::caused(Cause::End, ""))
            }
            _ => Ok(()),
        }
    }

    fn statement(&mut self, expr: &Expr) -> Outcome {
        let value = self.eval(expr, &None).map_err(|mut fault| {
            if let Cause::Jump(..) = fault.cause() {
                *fault.cause_mut() = Cause::Error;
            }
            fault
        })?;
        self.stop_at_end(&value)?;
        match (&expr.node, &value) {
            (Node::Variable(_), Value::Function(Function::Builtin(entry, _)))
                if entry.is_command =>
            {
                self.call_with(&value, Vec::new())
            }
            (Node::Variable(_) | Node::Binary(Operator::Subscript, _), Value::Symbol(symbol))
                if self.dialect() == Dialect::Gb =>
            {
                let is_itself = symbol.name.text() == self.source.slice(expr.leftmost().span);
                let is_known = symbol.index.is_none()
                    && (self.global(symbol.name).is_some() || self.library.has(symbol.name.text()));
                if is_itself && !is_known {
                    Err(Fault::unknown(symbol.to_string()))
                } else {
                    Ok(value)
                }
            }
            _ => Ok(value),
        }
    }

    /// Whether a script keeps silent about this statement's value.
    fn is_quiet(&self, expr: &Expr) -> bool {
        let is_quiet_word =
            |word: &Expr| self.library.words.quiet.contains(&self.source.slice(word.span));
        match &expr.unbracketed().node {
            Node::Assign(_) => true,
            Node::Binary(Operator::Adjacent, operands) => is_quiet_word(&operands[0]),
            Node::Brackets(base, _) => is_quiet_word(base.leftmost()),
            Node::Time(Timing::Noted, timed) => self.is_quiet(timed),
            Node::Block(statements) => statements.last().is_some_and(|last| self.is_quiet(last)),
            Node::If(branches) => [&branches.then, &branches.otherwise]
                .into_iter()
                .flatten()
                .any(|e| self.is_quiet(e)),
            _ => false,
        }
    }

    /// Keeps the last three values in `oo`, `ooo` and `oooo`.
    fn remember(&mut self, value: &Value) {
        let mut next = Some(value.clone()).filter(|value| !value.is_null());
        for name in *RECENT {
            let Some(value) = next else { break };
            next = self.global(name).cloned();
            self.set_global(name, value);
        }
    }

    fn show(&mut self, value: &Value) -> Outcome<()> {
        if self.showing == Showing::Script {
            return self.print(value);
        }
        let (text, shortened) = value.fitted(self.console.screen());
        if shortened {
            self.hints.insert(0, "this is shortened; `print oo` shows all of it".into());
        }
        let set = match value {
            _ if shortened || !self.console.takes_markup() => Rendering::default(),
            Value::String(_) => Rendering { latex: Some(value.latex()), ..Rendering::default() },
            _ => Rendering::of_formula(&value.markup(), self.console.screen().columns),
        };
        self.console.value(Rendering { text, ..set });
        Ok(())
    }
}

fn writes_output(expr: &Expr) -> bool {
    matches!(expr.node, Node::Binary(Operator::Output, _) | Node::Prefix(Operator::Output, _))
        && !matches!(expr.leftmost().node, Node::Integer(_))
}
