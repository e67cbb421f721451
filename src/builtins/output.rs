//! Writing with `<<`, reading files, and the clock.

use std::cell::RefCell;
use std::fmt;
use std::io::Write;

use crate::eval::files::{cannot_write, path_to_write, read_source};
use crate::eval::library::declare::constant;
use crate::eval::methods::shown;
use crate::eval::prelude::*;
use crate::eval::value::Object;
use crate::eval::value::print::to_text;
use crate::syntax::Origin;

pub(super) const TOPIC: Topic = Topic::new("output and files", &[SECTION]);

const SECTION: Section = Section {
    builtins: &[
        Builtin {
            name: "stdio",
            summary: "Where results go. `stdio << x`, or only `<< x`, writes x there without ending the line.",
            example: "<< \"two is \" << 1 + 1 << endl",
            forms: &[constant(|| Value::object(File::Results))],
        },
        Builtin {
            name: "stderr",
            summary: "Where notes go, a line at a time. An unfinished line comes out at `flush`, or when the input ends.",
            example: "stderr << \"half way\" << endl",
            forms: &[constant(|| Value::object(File::Notes))],
        },
        Builtin {
            name: "endl",
            summary: "After `<<`, ends the line.",
            example: "<< 1 << endl << 2 << endl",
            forms: &[form("file: File", |cx, a| write(cx, &a[0], &"\n".into()))],
        },
        Builtin {
            name: "flush",
            summary: "After `<<`, shows at once what has been written.",
            example: "<< \"working\" << flush << endl",
            forms: &[form("file: File", |cx, a| {
                if let Some(File::Notes) = a[0].downcast() {
                    cx.finish_note();
                }
                Ok(cx.console.out().flush().map(|()| a[0].clone())?)
            })],
        },
        Builtin {
            name: "openOut",
            summary: "A file to write to with `<<`, emptied first. A file's name before `<<` stands for this.",
            example: "openOut \"basis.txt\" << gb cyclic 3 << close\nget \"basis.txt\"",
            forms: &[form("name: String", |_, a| open(a[0].string()?, false))],
        },
        Builtin {
            name: "openOutAppend",
            summary: "A file to write to with `<<`, after what it holds.",
            example: "\"log.txt\" << \"started, \" << close\nopenOutAppend \"log.txt\" << \"done\" << close\nget \"log.txt\"",
            forms: &[form("name: String", |_, a| open(a[0].string()?, true))],
        },
        Builtin {
            name: "close",
            summary: "Ends the writing to a file.",
            example: "file = openOut \"two.txt\";\nfile << 1 + 1\nclose file;\nget \"two.txt\"",
            forms: &[form("file: File", |_, a| {
                if let Some(File::Disk(_, handle)) = a[0].downcast() {
                    handle.take();
                }
                Ok(a[0].clone())
            })],
        },
        Builtin {
            name: "get",
            summary: "The text of a file.",
            example: "#lines get \"system.ms\"",
            forms: &[form("name: String", |cx, a| {
                Ok(read_source(&cx.path_to_read(a[0].string()?), Origin::Loaded)?
                    .text
                    .to_string()
                    .into())
            })],
        },
        Builtin {
            name: "fileExists",
            summary: "Whether there is a file of this name.",
            example: "fileExists \"nothing.gb\"",
            forms: &[form("name: String", |cx, a| {
                Ok(cx.path_to_read(a[0].string()?).exists().into())
            })],
        },
        Builtin {
            name: "currentTime",
            summary: "The seconds since 1970 began. `time x` and `elapsedTime x` note how long x takes.",
            example: "currentTime() > 0",
            forms: &[form("", |_, _| {
                Ok(std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs()).into())
            })],
        },
    ],
    operators: &[
        form("<<(Any)", |cx, a| write(cx, &Value::object(File::Results), &a[0])),
        form("<<(File, Any)", |cx, a| write(cx, &a[0], &a[1])),
        form("<<(String, Any)", |cx, a| write(cx, &open(a[0].string()?, false)?, &a[1])),
    ],
    kinds: &[kind("File", "a file", |v| v.downcast::<File>().is_some())],
};

enum File {
    Results,
    Notes,
    /// By its name; without a handle once it is closed.
    Disk(String, RefCell<Option<std::fs::File>>),
}

impl fmt::Display for File {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Results => "stdio",
            Self::Notes => "stderr",
            Self::Disk(name, _) => name,
        })
    }
}

impl Object for File {
    fn described(&self) -> &'static str {
        "a file"
    }

    fn class(&self) -> Value {
        Value::name("File")
    }
}

fn open(name: &str, appends: bool) -> Outcome {
    if name.starts_with(['!', '$']) {
        return Err(Fault::lacks("pipes and sockets"));
    }
    let mut options = std::fs::File::options();
    let handle = options
        .create(true)
        .write(true)
        .append(appends)
        .truncate(!appends)
        .open(path_to_write(name));
    Ok(Value::object(File::Disk(
        name.into(),
        Some(handle.map_err(|error| cannot_write(name, &error))?).into(),
    )))
}

fn write(cx: &mut Interpreter, file: &Value, value: &Value) -> Outcome {
    if matches!(value, Value::Function(f) if ["endl", "flush", "close"].contains(&f.name())) {
        return cx.call(value, file.clone());
    }
    let text = if value.is_null() { String::new() } else { to_text(shown(cx, value)?)? };
    match file.downcast() {
        Some(File::Disk(name, handle)) => match &mut *handle.borrow_mut() {
            Some(handle) => {
                handle.write_all(text.as_bytes()).map_err(|error| cannot_write(name, &error))?
            }
            None => return Err(Fault::new(format!("`{name}` is closed"))),
        },
        Some(File::Notes) => {
            cx.note += &text;
            if text.contains('\n')
                && let Some(end) = cx.note.rfind('\n')
            {
                cx.console.note(&cx.note[..end]);
                cx.note.drain(..=end);
            }
        }
        _ => cx.console.out().write_all(text.as_bytes())?,
    }
    Ok(file.clone())
}
