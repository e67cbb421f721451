//! Files: finding them, reading scripts and systems from them, and writing results.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{Fault, Interpreter, Outcome, Showing, Value};
use crate::Error;
use crate::algebra::{
    Field, Monomial, MonomialOrder, Polynomial, Ring, Term, write_coefficient, write_monomial,
};
use crate::control::monitor;
use crate::ideal::Ideal;
use crate::numbers::Rational;
use crate::render::rendering::Rendering;
use crate::syntax::{Dialect, Location, Origin, Source, Statements, decode, msolve};

pub(crate) fn has_extension(path: &Path, wanted: &str) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(wanted))
}

fn cannot_read(path: &Path, reason: &str) -> Fault {
    Fault::new(format!("cannot read `{}`: {reason}", path.display()))
}

pub(crate) fn read_bytes(path: &Path) -> Outcome<Vec<u8>> {
    std::fs::read(path).map_err(|error| match error.kind() {
        ErrorKind::NotFound => cannot_read(path, "there is no such file").agreed(),
        ErrorKind::IsADirectory => cannot_read(path, "it is a folder"),
        kind => cannot_read(path, &kind.to_string()),
    })
}

/// The text of a file, in the dialect that its extension names.
pub(crate) fn read_source(path: &Path, origin: fn(PathBuf) -> Origin) -> Outcome<Rc<Source>> {
    let dialect = if has_extension(path, "m2") { Dialect::Macaulay2 } else { Dialect::Gb };
    Ok(Source::new(
        path.display().to_string(),
        decode(read_bytes(path)?).map_err(|reason| cannot_read(path, reason))?,
        dialect,
        origin(path.to_owned()),
    ))
}

/// The ideal of a text in msolve's format, under GRevLex.
pub(crate) fn read_system(source: &Rc<Source>) -> Outcome<Ideal> {
    let misread = |error| Fault::syntax(error, source);
    let at =
        |span| move |error: Error| Fault::from(error).at(Location { source: source.clone(), span });
    let mut system = msolve::System::open(&source.text).map_err(misread)?;
    let (characteristic, span) = system.characteristic.clone();
    let field = if characteristic.is_zero() {
        Field::RATIONALS
    } else {
        Field::prime(characteristic).map_err(at(span))?
    };
    let ring = Ring::new(field.clone(), system.variables.iter().copied(), &MonomialOrder::GREVLEX)?;
    let term = |read: msolve::Term| {
        monitor::checkpoint()?;
        let coefficient = match read.denominator {
            denominator if denominator.is_one() => field.integer(read.numerator),
            denominator if denominator.is_zero() => return Err(Error::DivisionByZero),
            denominator => field.rational(&Rational::new(read.numerator, denominator))?,
        };
        Ok(Term { coefficient, monomial: Monomial::from_powers(read.powers)? })
    };
    let (mut generators, mut terms) = (Vec::new(), Vec::new());
    while !terms.is_empty() || system.has_polynomial() {
        let (read, is_last) = system.next_term().map_err(misread)?;
        let span = read.span;
        terms.push(term(read).map_err(at(span))?);
        if is_last {
            generators.push(Polynomial::from_terms(&ring, std::mem::take(&mut terms)));
        }
    }
    Ok(Ideal::new(&ring, generators)?)
}

impl Interpreter {
    /// A file to read: relative to the file that names it, or failing that to the working folder.
    pub(crate) fn path_to_read(&self, written: &str) -> PathBuf {
        let given = path_to_write(written);
        let (Origin::Script(file) | Origin::Loaded(file)) = &self.source.origin else {
            return given;
        };
        let beside = file.parent().unwrap_or(Path::new("")).join(&given);
        if beside.exists() || !given.exists() { beside } else { given }
    }

    pub(crate) fn load(&mut self, written: &str) -> Outcome<()> {
        let path = self.path_to_read(written);
        if has_extension(&path, "ms") {
            return Err(Fault::new(format!("expected a script, found the system `{written}`"))
                .help(format!("read it with `I = readSystem \"{written}\"`")));
        }
        let source = read_source(&path, Origin::Loaded)?;
        let identity = path.canonicalize().unwrap_or(path);
        if self.loading.contains(&identity) {
            return Err(Fault::new(format!("`{written}` loads itself")));
        }
        self.loaded.insert(identity.clone(), source.clone());
        self.loading.push(identity);
        let result = Statements::new(&source).try_for_each(|statement| {
            self.execute(
                &source,
                &statement.map_err(|error| Fault::syntax(error, &source))?,
                Showing::Script,
            )
        });
        self.loading.pop();
        result.or_else(Fault::unless_end)
    }

    /// Whether a file has been loaded, and has not changed since.
    pub(crate) fn has_loaded(&self, written: &str) -> bool {
        let path = self.path_to_read(written);
        let earlier = path.canonicalize().ok().and_then(|identity| self.loaded.get(&identity));
        earlier.is_some_and(|earlier| {
            read_source(&path, Origin::Loaded).is_ok_and(|now| now.text == earlier.text)
        })
    }
}

/// A path as the user means it: `~` is the home folder.
pub(crate) fn path_to_write(written: &str) -> PathBuf {
    match (written.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => written.into(),
    }
}

pub(crate) fn cannot_write(written: &str, error: &std::io::Error) -> Fault {
    let reason = match error.kind() {
        ErrorKind::NotFound => "its folder does not exist".into(),
        ErrorKind::IsADirectory => "it is a folder".into(),
        kind => kind.to_string(),
    };
    Fault::new(format!("cannot write `{written}`: {reason}"))
}

/// Writes a system in msolve's format. A slip in the file's name must not replace a script.
pub(crate) fn write_system(written: &str, ideal: &Ideal) -> Outcome<()> {
    let (ring, field, path) = (ideal.ring(), ideal.ring().field(), path_to_write(written));
    if has_extension(&path, "gb") || has_extension(&path, "m2") {
        return Err(Fault::new(format!("`{written}` is the name of a script"))
            .help("a system's file ends in `.ms`"));
    }
    if !(field.is_rationals() || field.is_modular()) || ring.variable_count() == 0 {
        let message =
            format!("msolve's format holds variables over `QQ` or `ZZ/p`, so not `{ring}`");
        return Err(Fault::new(message));
    }
    let names = msolve::plain_names(ring.variables());
    let mut lines = Vec::new();
    for f in ideal.generators().iter().filter(|f| !f.is_zero()) {
        let (whole, mut line) =
            (Polynomial::without_denominators(std::slice::from_ref(f)).0, String::new());
        for (at, term) in whole[0].terms().iter().enumerate() {
            let number = term.coefficient.representative();
            write_coefficient(&mut line, number, at == 0, term.monomial.is_one())
                .and_then(|()| write_monomial(&mut line, &term.monomial, &names))
                .map_err(std::io::Error::other)?;
        }
        lines.push(line.replace(' ', ""));
    }
    let equations = if lines.is_empty() { "0".into() } else { lines.join(",\n") };
    let text = format!("{}\n{}\n{equations}\n", names.join(","), field.characteristic());
    std::fs::write(path, text).map_err(|error| cannot_write(written, &error))
}

/// Writes a picture. The file's ending is checked first, so that a slip cannot replace a script.
pub(crate) fn write_svg(
    cx: &mut Interpreter,
    file: &Value,
    picture: impl FnOnce(&mut Interpreter) -> Outcome<String>,
) -> Outcome {
    let written = file.string()?;
    let path = path_to_write(written);
    if !path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("svg")) {
        return Err(Fault::expected("a file name that ends in `.svg`", file));
    }
    let svg = picture(cx)?;
    std::fs::write(path, &svg).map_err(|error| cannot_write(written, &error))?;
    if cx.console.takes_markup() {
        let text = format!("the picture in `{written}`");
        cx.console.figure(Rendering::picture(text, Some(svg)));
    }
    Ok(Value::Null)
}
