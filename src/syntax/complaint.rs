//! The wording of syntax errors: what was expected, what was found, and what was probably meant.

use super::roles::{Item, NESTING_LIMIT, Role};
use super::token::Keyword;
use super::{Dialect, Expr, Node, Operator, Source, Span, SyntaxError, Token};

const COMMENTS: &str = "a comment starts with `--`";
pub(crate) const LATEX: &str = "gb does not read LaTeX: write a formula as in `1/2*x_1^10*y`";
const ASKING: &str = "ask with `help`, as in `help dim`";

fn closer(bracket: &str) -> char {
    match bracket {
        "(" => ')',
        "{" => '}',
        _ => ']',
    }
}

fn line_of(source: &Source, span: Span) -> usize {
    1 + source.text[..span.start()].matches('\n').count()
}

/// The start of a token's text: a string or a number can be of any length.
fn excerpt(source: &Source, span: Span) -> String {
    source.slice(span).lines().next().unwrap_or_default().chars().take(40).collect()
}

pub(super) fn never_ends(token: Token, span: Span) -> SyntaxError {
    let (what, end) = if token == Token::String(false) {
        ("string", "its closing quote")
    } else {
        ("comment", "`*-`")
    };
    SyntaxError::new(
        span,
        format!("this {what} never ends: expected {end}, found the end of the input"),
    )
    .awaiting(end)
}

pub(super) fn stray(source: &Source, span: Span) -> SyntaxError {
    let letter =
        source.text.get(span.start()..).and_then(|rest| rest.chars().next()).unwrap_or('?');
    let span = Span::new(span.start()..span.start() + letter.len_utf8());
    let shown = if letter.is_control() {
        format!("U+{:04X}", letter as u32)
    } else {
        format!("`{letter}`")
    };
    let error = SyntaxError::new(span, format!("the character {shown} has no meaning here"));
    match letter {
        '\'' | '‘' | '’' | '`' | '”' => {
            error.help("a string stands between double quotes: `\"text\"`")
        }
        '⟨' | '⟩' | '〈' | '〉' => error.help("write an ideal as `ideal(f, g)`"),
        '∈' => error.help("test membership with `member(f, I)`"),
        '∩' => error.help("write `intersect(I, J)`"),
        '⊂' | '⊆' => error.help("write `isSubset(I, J)`"),
        '∂' => error.help("the derivative of `f` by `x` is `diff(x, f)`"),
        '≡' => error.help("test a congruence with `member(f - g, I)`"),
        '…' => error.help("write a range with two dots: `x_1..x_5`"),
        '—' => error.help("a minus sign is `-`, and a comment starts with `--`"),
        '\x1b' => error.help("it starts a terminal's colour code; save the text without colours"),
        '$' => error.help("leave out LaTeX's dollar signs"),
        '√' => error.help(
            "coefficients are rational; for a square root of 2, add a variable `s` and `s^2 - 2`",
        ),
        _ => error,
    }
}

pub(super) fn never_closed(source: &Source, bracket: Item, broken: Option<Span>) -> SyntaxError {
    let open = source.slice(bracket.span);
    let message = format!(
        "this `{open}` is never closed: expected `{}`, found the end of the input",
        closer(open)
    );
    let error = SyntaxError::new(bracket.span, message).awaiting(format!("`{}`", closer(open)));
    match broken {
        Some(span) => {
            error.help(format!("it probably belongs before line {}", line_of(source, span)))
        }
        None => error,
    }
}

pub(super) fn mismatched(source: &Source, open: Option<Item>, span: Span) -> SyntaxError {
    let found = source.slice(span);
    let Some(open) = open else {
        return SyntaxError::new(span, format!("found `{found}`, but no bracket is open"));
    };
    let (bracket, line) = (source.slice(open.span), line_of(source, open.span));
    let message = format!(
        "expected `{}` to close the `{bracket}` of line {line}, found `{found}`",
        closer(bracket)
    );
    SyntaxError::new(span, message)
}

pub(super) fn too_many_brackets(span: Span) -> SyntaxError {
    SyntaxError::new(
        span,
        format!("brackets are nested more than {NESTING_LIMIT} deep, which is the limit"),
    )
}

pub(super) fn nothing_after(source: &Source, last: Span) -> SyntaxError {
    let word = source.slice(last);
    let error = SyntaxError::new(
        last,
        format!("expected a value after `{word}`, found the end of the statement"),
    );
    if word == "?" { error.help(ASKING) } else { error.awaiting("a value") }
}

pub(super) fn missing_separator(source: &Source, span: Span) -> SyntaxError {
    let found = excerpt(source, span);
    SyntaxError::new(
        span,
        format!("expected `,`, `;` or an operator before this line, found `{found}`"),
    )
    .help("inside brackets, the end of a line does not end a value")
}

pub(super) fn value_expected(source: &Source, previous: Option<Span>, span: Span) -> SyntaxError {
    let (before, found) = (previous.map(|span| source.slice(span)), source.slice(span));
    let message = match before {
        Some(before) => format!("expected a value after `{before}`, found `{found}`"),
        None => format!("expected the start of a statement, found `{found}`"),
    };
    let error = SyntaxError::new(span, message);
    match (before, found) {
        (None, "else") => {
            error.help("keep `else` on the line of its `then`, or put the whole `if` in brackets")
        }
        (None, "//" | "/" | "%") | (Some("/"), "*" | "**") => error.help(COMMENTS),
        (None, "*") => error.help("to continue a formula, end the line before with the operator"),
        (None, "?") => error.help(ASKING),
        (_, "\\") => error.help(LATEX),
        (None, ":") => error.help("commands need no `:`; to leave, type `exit`"),
        (None, ">") => error.help("leave out the prompt when you copy a line"),
        (Some(sign @ ("+" | "-" | "*" | "/")), "=") => {
            error.help(format!("write `a = a {sign} b`"))
        }
        (Some("="), "<") => error.help("write an ideal as `ideal(f, g)`, and \"at most\" as `<=`"),
        (Some("<"), ">") | (Some("~"), "=") => error.help("\"not equal\" is `!=`"),
        (Some("&"), "&") => error.help("write `and`"),
        (_, "!") => error.help("write `not`"),
        (_, "..") | (Some(".."), ".") => {
            error.help("a range has its ends beside two dots: `x_1..x_5`")
        }
        _ if found.chars().all(char::is_alphabetic) => {
            error.help(format!("`{found}` is a keyword, and cannot be a name"))
        }
        _ => error,
    }
}

/// An `if`, `for` or `while` whose next keyword never comes.
pub(super) fn lacks_keyword(source: &Source, keyword: Item, found: Option<Span>) -> SyntaxError {
    let (expected, shape) = match keyword.role {
        Role::Keyword(Keyword::If) => ("`then`", "if a == b then c else d"),
        Role::Keyword(Keyword::While) => ("`do` or `list`", "while n > 0 do n = n - 1"),
        _ => ("`do` or `list`", "for i from 1 to 5 do print i"),
    };
    let what = found
        .map_or("the end of the statement".into(), |span| format!("`{}`", excerpt(source, span)));
    let message =
        format!("expected {expected} after this `{}`, found {what}", source.slice(keyword.span));
    SyntaxError::new(keyword.span, message)
        .help(format!("the form is `{shape}`"))
        .awaiting(expected)
}

/// The grammar stopped at `items[at]`. Operators and brackets are in order by now, so a keyword is at fault.
pub(super) fn misplaced(source: &Source, items: &[Item], at: usize) -> SyntaxError {
    use Keyword::*;
    let at = at.min(items.len() - 1);
    let (span, found) = (items[at].span, excerpt(source, items[at].span));
    if let Some(Item { role: Role::Keyword(For | Symbol | Local | Global), span: word }) =
        items[..at].last()
    {
        return SyntaxError::new(
            span,
            format!("expected a name after `{}`, found `{found}`", source.slice(*word)),
        );
    }
    let mut waiting = vec![Vec::new()];
    for &item in &items[..at] {
        match (item.role, waiting.last_mut()) {
            (Role::Open(_), _) => waiting.push(Vec::new()),
            (Role::Close, _) => drop(waiting.pop()),
            (Role::Keyword(If | For | While), Some(level)) => level.push(item),
            (Role::Keyword(Then | Do | List), Some(level)) => drop(level.pop()),
            _ => {}
        }
    }
    if let Some(&keyword) = waiting.last().and_then(|level| level.last()) {
        return lacks_keyword(source, keyword, Some(span));
    }
    let error = SyntaxError::new(
        span,
        format!("expected an operator or the end of the statement, found `{found}`"),
    );
    match items[at].role {
        Role::Keyword(Then | Else) => error.help(format!("this `{found}` has no `if`")),
        Role::Keyword(In) => {
            error.help("`in` belongs to `for`; test membership with `member(f, I)`")
        }
        Role::Keyword(_) => error
            .help(format!("`{found}` is a keyword that belongs to a loop, and cannot be a name")),
        _ => error,
    }
}

/// Refuses a `#` that starts a line and is followed by a space or another `#`.
pub(super) fn refuse_hash_comment(source: &Source, span: Span) -> Result<(), SyntaxError> {
    if source.text[span.end()..]
        .chars()
        .next()
        .is_some_and(|next| !next.is_whitespace() && next != '#')
    {
        return Ok(());
    }
    Err(SyntaxError::new(span, "`#` does not start a comment")
        .help(format!("{COMMENTS}; a list's length is `#L`")))
}

/// Refuses a statement that starts with a sign, after an assignment with no `;`.
pub(super) fn refuse_cut_polynomial(source: &Source, first: Span) -> Result<(), SyntaxError> {
    let sign = source.slice(first);
    if !matches!(sign, "+" | "-" | "−" | "–" | "‐" | "‑") {
        return Ok(());
    }
    Err(SyntaxError::new(first, format!("this line starts with `{sign}`, but the assignment above it has already ended"))
        .help(format!("to continue it, move the `{sign}` to the end of the line above; otherwise end that line with `;`")))
}

/// Refuses `I = f, g`, `a, b = 1, 2` and `gb I, Lex`, where a comma ends more than it seems to.
pub(super) fn refuse_loose_commas(source: &Source, statement: &Expr) -> Result<(), SyntaxError> {
    let (Node::Sequence(parts), Dialect::Gb) = (&statement.node, source.dialect) else {
        return Ok(());
    };
    if let [call, last] = &parts[..]
        && let Node::Binary(Operator::Adjacent, operands) = match &call.node {
            Node::Assign(assign) => &assign.value.node,
            node => node,
        }
        && ["Lex", "GLex", "GRevLex"].contains(&source.slice(last.leftmost().span))
        && !matches!(operands[1].node, Node::Parenthesized(_))
    {
        let [function, argument, ordering] =
            [&operands[0], &operands[1], last].map(|part| excerpt(source, part.span));
        return Err(SyntaxError::new(
            statement.span,
            format!("`{function}` takes only what stands before the comma"),
        )
        .help(format!("several arguments need brackets: `{function}({argument}, {ordering})`")));
    }
    let assigns = |part: &Expr| matches!(part.node, Node::Assign(_));
    if !parts.iter().any(assigns) || parts.iter().all(assigns) {
        return Ok(());
    }
    Err(SyntaxError::new(
        statement.span,
        "a comma ends an assignment, so only one of these values would be assigned",
    )
    .help("use brackets, as in `I = ideal(f, g)`, `L = {f, g}` or `(a, b) = (1, 2)`"))
}
