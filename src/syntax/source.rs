//! Program text, places in it, and the encodings that people save it in.

use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Whose meanings a text has, where gb's and Macaulay2's differ.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Dialect {
    Gb,
    Macaulay2,
}

/// Where a text comes from, which decides what its names refer to.
#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) enum Origin {
    /// The prompt, `-e`, a pipe or `value`.
    Typed,
    /// A file named on the command line.
    Script(PathBuf),
    /// A file read by `load`. Its top-level `:=` names are its own.
    Loaded(PathBuf),
    /// The standard library, which never sees the user's names.
    Library,
}

#[derive(Debug)]
pub(crate) struct Source {
    /// What error messages call it.
    pub name: String,
    pub text: String,
    pub dialect: Dialect,
    pub origin: Origin,
}

impl Source {
    pub fn new(
        name: impl Into<String>,
        text: impl Into<String>,
        dialect: Dialect,
        origin: Origin,
    ) -> Rc<Self> {
        Rc::new(Self { name: name.into(), text: text.into(), dialect, origin })
    }

    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }
}

/// A range of bytes in a source.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Location {
    pub source: Rc<Source>,
    pub span: Span,
}

impl Location {
    pub fn text(&self) -> &str {
        self.source.slice(self.span)
    }

    /// Counted from 1.
    pub fn line(&self) -> usize {
        1 + self.source.text.bytes().take(self.span.start()).filter(|&byte| byte == b'\n').count()
    }
}

/// The text of a file, with `\n` for every kind of line end; or why it is not text.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, &'static str> {
    let text = match Encoding::for_bom(&bytes)
        .map(|(encoding, _)| encoding)
        .or_else(|| unmarked_utf16(&bytes))
    {
        Some(encoding) => encoding.decode(&bytes).0.into_owned(),
        None => String::from_utf8(bytes).unwrap_or_else(|error| legacy(error.as_bytes())),
    };
    if text.contains('\0') {
        return Err("it holds a zero byte, so it is not a text file");
    }
    if u32::try_from(text.len()).is_err() {
        return Err("it is larger than the limit of 4 GB");
    }
    let mut text =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
    // DOS editors end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok(text)
}

/// Programs are mostly ASCII, so in UTF-16 most of every other byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(4096)];
    let mostly_zero = |parity| {
        4 * sample.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count() > sample.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(parity, _)| mostly_zero(parity))
        .map(|(_, encoding)| encoding)
}

/// Text that is not UTF-8 is Windows-1252, unless only a few stray bytes in it are.
fn legacy(bytes: &[u8]) -> String {
    let decode = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
    let wide: usize = bytes
        .utf8_chunks()
        .map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count())
        .sum();
    if wide < bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum() {
        return decode(bytes).into_owned();
    }
    bytes.utf8_chunks().flat_map(|chunk| [chunk.valid().into(), decode(chunk.invalid())]).collect()
}
