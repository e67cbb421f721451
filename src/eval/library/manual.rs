//! The declarations of all builtins, as `help` and the book's reference show them.

use super::declare::Body;
use super::stdlib;
use crate::builtins::TOPICS;

/// What `help` and the book's reference say about some forms of a name.
pub(crate) struct Declaration {
    pub name: &'static str,
    pub topic: &'static str,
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

/// Every public declaration, topic by topic. A name that several topics extend has several.
pub(crate) fn declarations() -> Vec<Declaration> {
    let native = TOPICS.iter().flat_map(|topic| {
        topic
            .builtins
            .iter()
            .filter(|builtin| builtin.forms.iter().any(|form| !form.macaulay2))
            .map(|builtin| Declaration {
                name: builtin.name,
                topic: topic.name,
                usages: (builtin.forms.iter().filter(|form| !form.macaulay2))
                    .map(|form| match form.body {
                        Body::Function(_) => usage(builtin.name, form.signature),
                        Body::Command(_) | Body::Constant(_) => builtin.name.to_owned(),
                    })
                    .collect(),
                summary: builtin.summary.to_owned(),
                example: builtin.example.to_owned(),
                source: None,
            })
    });
    let written = stdlib::definitions().into_iter().filter(|definition| !definition.is_helper).map(
        |definition| Declaration {
            name: definition.name,
            topic: definition.topic,
            usages: definition
                .signatures()
                .map(|signature| usage(definition.name, signature))
                .collect(),
            summary: definition.summary(),
            example: definition.example(),
            source: Some(definition.text.trim_end()),
        },
    );
    native.chain(written).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_declaration_is_documented() {
        for Declaration { name, summary, example, .. } in declarations() {
            assert!(
                summary.ends_with('.') && !example.is_empty(),
                "`{name}` needs a summary and an example"
            );
        }
    }
}
