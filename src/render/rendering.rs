//! One thing to show, in each medium that it has.

use std::fmt;

/// A value, an explanation or a picture, in each medium that it has. It displays as its text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendering {
    /// For a terminal, where a line end is to follow it.
    pub text: String,
    /// What `tex` gives: LaTeX for text mode, which needs `amsmath` and `amssymb`.
    pub latex: Option<String>,
    /// A whole SVG document.
    pub svg: Option<String>,
}

impl fmt::Display for Rendering {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.text.fmt(f)
    }
}
