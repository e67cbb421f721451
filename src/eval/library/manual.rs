//! The declarations of all builtins, as `help` and the book's reference show them.

use super::Library;
use super::declare::{Body, Topic};
use super::stdlib::{Definition, definitions};

/// What `help` and the book's reference say about some forms of a name.
pub(crate) struct Declaration {
    pub name: &'static str,
    pub topic: &'static Topic,
    /// Such as `dim(I: Ideal)`; only the name for a constant or a command.
    pub usages: Vec<String>,
    pub summary: String,
    pub example: String,
    /// For a function of the standard library.
    pub source: Option<&'static str>,
}

pub(crate) fn usage(name: &str, signature: &str) -> String {
    format!("{name}({})", signature.replace('|', " | "))
}

impl Library {
    /// Every public declaration: Rust's by topic, and then the standard library's. A name that
    /// several topics extend has several.
    pub fn declarations(&self) -> Vec<Declaration> {
        let native = |topic: &'static Topic| {
            topic.sections.iter().flat_map(|section| section.builtins).map(move |builtin| {
                let usages = builtin.forms.iter().map(|form| match form.body {
                    Body::Function(_) => usage(builtin.name, form.signature),
                    Body::Command(_) | Body::Constant(_) => builtin.name.to_owned(),
                });
                let (summary, example) = (builtin.summary.to_owned(), builtin.example.to_owned());
                Declaration {
                    name: builtin.name,
                    topic,
                    usages: usages.collect(),
                    summary,
                    example,
                    source: None,
                }
            })
        };
        let written = |definition: Definition| Declaration {
            name: definition.name,
            topic: definition.topic,
            usages: definition.signatures().map(|text| usage(definition.name, text)).collect(),
            summary: definition.summary(),
            example: definition.example(),
            source: Some(definition.text.trim_end()),
        };
        let topics = self.topics.iter().copied();
        let public =
            topics.clone().flat_map(definitions).filter(|definition| !definition.is_helper);
        topics.flat_map(native).chain(public.map(written)).collect()
    }
}
