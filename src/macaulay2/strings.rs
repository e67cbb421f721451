//! Strings, which for Macaulay2 are bytes.

use crate::eval::files::{path_to_write, read_bytes};
use crate::eval::prelude::*;
use crate::eval::value::lists::deeply;

pub(super) const SECTION: Section = Section::of_forms(&[
    form("#(String)", |_, a| Ok(a[0].string()?.len().into())),
    form("#(String, Integer)", |cx, a| on_ascii(cx, "#", a)),
    form("#?(String, Integer)", |cx, a| on_ascii(cx, "#?", a)),
    form("_(String, Integer|Sequence)", |cx, a| on_ascii(cx, "_", a)),
    form("substring(i: Integer, n: Integer, s: String)", |cx, a| on_ascii(cx, "substring", a)),
    form("substring(i: Integer, s: String)", |cx, a| on_ascii(cx, "substring", a)),
    form("substring(s: String, i: Integer, n: Integer?)", |cx, a| on_ascii(cx, "substring", a)),
    form("match(pattern: String, s: String)", |cx, a| on_bytes(cx, "match", a)),
    form("select(pattern: String, s: String)", |cx, a| on_bytes(cx, "select", a)),
    form("separate(pattern: String, s: String)", |cx, a| on_bytes(cx, "separate", a)),
    form("select(pattern: String, new: String, s: String)", |cx, a| on_bytes(cx, "select", a)),
    form("replace(pattern: String, new: String, s: String)", |cx, a| on_bytes(cx, "replace", a)),
    form("get(name: String)", get),
]);

/// A place counts bytes, and may cut a character in two.
fn on_ascii(cx: &mut Interpreter, name: &'static str, a: &Args) -> Outcome {
    if a.iter().any(|value| matches!(value, Value::String(text) if !text.is_ascii())) {
        return Err(Fault::lacks("places in a string beyond ASCII")
            .help("`characters s` is the list of its characters"));
    }
    cx.call_shared(name, a)
}

/// In a search, the bytes beyond ASCII stand as private characters, which are no letters and have no case.
fn on_bytes(cx: &mut Interpreter, name: &'static str, a: &Args) -> Outcome {
    let letter =
        |byte: u8| char::from_u32(u32::from(byte) + if byte.is_ascii() { 0 } else { 0xf700 });
    let encoded =
        |text: &Value| Ok(text.string()?.bytes().filter_map(letter).collect::<String>().into());
    let found =
        cx.call_shared(name, &a.with(&a.iter().map(encoded).collect::<Outcome<Vec<_>>>()?))?;
    deeply(&found, &|part| {
        let Value::String(text) = part else { return Ok(part.clone()) };
        let text = String::from_utf8(text.chars().map(|letter| letter as u8).collect());
        Ok(text
            .map_err(|_| Fault::lacks("strings of bytes, and this match cuts a character in two"))?
            .into())
    })
}

/// A file as it is, whatever its line ends. The working folder is looked in first.
fn get(cx: &mut Interpreter, a: &Args) -> Outcome {
    let name = a[0].string()?;
    if name.starts_with(['!', '$']) {
        return Err(Fault::lacks("pipes and sockets"));
    }
    let path = Some(path_to_write(name)).filter(|path| path.exists());
    let bytes = read_bytes(&path.unwrap_or_else(|| cx.path_to_read(name)))?;
    let text = String::from_utf8(bytes)
        .map_err(|_| Fault::lacks(format!("strings of bytes, and `{name}` is not in UTF-8")))?;
    Ok(text.into())
}
