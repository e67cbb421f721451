//! The part of the library that is written in gb. A definition is parsed when it is first used.
//!
//! A definition starts in the first column, and all its other lines are indented. One made with
//! `:=` is a helper that only the library sees. One made with `=` has a comment like this:
//!
//! ```text
//! -- cyclic(n: Integer, k: Field?)
//! -- The summary, on any number of lines.
//! -- example: dim cyclic 5
//! cyclic = (n, k) -> ...
//! ```
//!
//! It adds a form to its name for each signature line, beside any that Rust or other modules give.
//! It receives one value per parameter and then one per option, with `null` for those left out.

use super::declare::Topic;
use crate::syntax::Dialect;

#[derive(Clone, Copy)]
pub(crate) struct Definition {
    pub name: &'static str,
    pub topic: &'static Topic,
    pub is_helper: bool,

    comment: &'static str,
    /// From the name on.
    pub text: &'static str,
}

impl Definition {
    fn comment_lines(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.comment.lines().map(|line| line.trim_start_matches('-').trim())
    }

    fn signature(&self, line: &'static str) -> Option<&'static str> {
        line.strip_prefix(self.name)?.strip_prefix('(')?.strip_suffix(')')
    }

    pub fn signatures(&self) -> impl Iterator<Item = &'static str> {
        self.comment_lines().filter_map(|line| self.signature(line))
    }

    pub fn summary(&self) -> String {
        let prose =
            |line: &&'static str| self.signature(line).is_none() && !line.starts_with("example:");
        self.comment_lines().filter(prose).collect::<Vec<_>>().join(" ")
    }

    pub fn example(&self) -> String {
        self.comment_lines()
            .filter_map(|line| line.strip_prefix("example: "))
            .collect::<Vec<_>>()
            .join("\n")
    }

    /// The dialect that it is read in, for a call from text of this one.
    pub fn dialect(&self, caller: Dialect) -> Dialect {
        if self.topic.follows_caller { caller } else { Dialect::Gb }
    }

    /// The text after the `=`.
    pub fn value(&self) -> &'static str {
        self.text.split_once('=').map_or("", |(_, value)| value)
    }
}

pub(crate) fn definitions(topic: &'static Topic) -> Vec<Definition> {
    let mut found: Vec<Definition> = Vec::new();
    for text in topic.modules {
        let (mut at, mut comment, mut start) = (0, 0, 0);
        for line in text.split_inclusive('\n') {
            let end = at + line.len();
            if line.starts_with(char::is_alphabetic) {
                let (name, rest) = line.split_once(' ').unwrap_or_default();
                let is_helper = rest.starts_with(":=");
                found.push(Definition {
                    name,
                    topic,
                    is_helper,
                    comment: &text[comment..at],
                    text: line,
                });
                start = at;
            } else if let (true, Some(last)) = (line.starts_with([' ', ')', '}']), found.last_mut())
            {
                last.text = &text[start..end];
            }
            if !line.starts_with("--") {
                comment = end;
            }
            at = end;
        }
    }
    found
}
