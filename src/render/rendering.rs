//! One thing to show, in each medium that it has.

use std::fmt;

use super::latex;
use super::markup::Markup;
use super::page::Page;

/// A value, an explanation or a picture, in each medium that it has. It displays as its text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendering {
    /// For a terminal, where a line end is to follow it.
    pub text: String,
    /// What `tex` gives: LaTeX for text mode, which needs `amsmath` and `amssymb`.
    pub latex: Option<String>,
    /// LaTeX for a browser: formulas alone, broken into lines, which MathJax and KaTeX can set.
    /// There is none for strings and other text that must show letter for letter.
    pub math: Option<String>,
    /// A whole SVG document.
    pub svg: Option<String>,
}

impl Rendering {
    /// The LaTeX of a formula, with no text yet.
    pub(crate) fn of_formula(formula: &Markup, columns: usize) -> Self {
        let latex = Some(format!("${}$", latex::math(formula)));
        Self { latex, math: Page::lone_formula(formula, columns), ..Self::default() }
    }

    pub(crate) fn picture(text: String, svg: Option<String>) -> Self {
        Self { text, svg, ..Self::default() }
    }
}

impl fmt::Display for Rendering {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.text.fmt(f)
    }
}
