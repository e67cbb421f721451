//! Errors, drawn with their source.

use std::fmt::Write;
use std::ops::Range;

use ariadne::{Color, Config, IndexType, Label, Report, ReportKind};

use crate::syntax::Location;

/// The most calls that a report lists.
const CALLS_SHOWN: usize = 8;
/// The most bytes of source shown on either side of the cause, and of the cause itself.
const MARGIN: usize = 100;
/// The codes by which terminals know these colours.
const RED: u8 = 31;
const CYAN: u8 = 36;

#[derive(Debug, Default)]
pub(crate) struct Diagnostic {
    pub message: String,
    pub location: Option<Location>,
    pub help: Vec<String>,
    /// The calls that led here, innermost first, each with how often it repeats.
    calls: Vec<(Location, usize)>,
    calls_left_out: usize,
}

impl Diagnostic {
    pub fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), ..Self::default() }
    }

    pub fn add_call(&mut self, call: Location) {
        match self.calls.last_mut() {
            Some((last, count))
                if last.span == call.span && std::rc::Rc::ptr_eq(&last.source, &call.source) =>
            {
                *count += 1;
            }
            _ => {
                if self.calls.len() == CALLS_SHOWN {
                    self.calls_left_out += self.calls.pop().map_or(0, |(_, count)| count);
                }
                self.calls.push((call, 1));
            }
        }
    }

    pub fn render(&self, color: bool) -> String {
        let paint = |word: &str, tint: u8| {
            if color { format!("\x1b[1;{tint}m{word}\x1b[0m") } else { word.to_owned() }
        };
        let mut text = format!("{} {}\n", paint("error:", RED), self.message);
        text.extend(self.location.as_ref().map(|location| snippet(location, color)));
        for (index, (call, count)) in self.calls.iter().enumerate() {
            if index + 1 == self.calls.len() && self.calls_left_out > 0 {
                let _ = writeln!(text, "  ... {} more calls", self.calls_left_out);
            }
            let code = super::text::abbreviate(call.text(), 60);
            let times = if *count > 1 { format!(", {count} times") } else { String::new() };
            let _ = writeln!(text, "  in `{code}` at {}:{}{times}", call.source.name, call.line());
        }
        for help in &self.help {
            let _ = writeln!(text, "{} {}", paint("help:", CYAN), help.replace('\n', "\n      "));
        }
        text
    }
}

/// The line of the cause, underlined.
fn snippet(location: &Location, color: bool) -> String {
    let (line, cause, column) = window(&location.source.text, location.span.range());
    let name = location.source.name.as_str();
    let shown_column = line[..cause.start].chars().count() + 1;
    // Empty lines stand in for those before it, which may be very long.
    let before = location.line() - 1;
    let source = ariadne::Source::from("\n".repeat(before) + &line);
    let cause = before + cause.start..before + cause.end;
    let report = Report::build(ReportKind::Error, (name, cause.clone()))
        .with_config(Config::new().with_color(color).with_index_type(IndexType::Byte))
        .with_label(Label::new((name, cause)).with_color(Color::Red).with_message("here"))
        .finish();
    let mut drawn = Vec::new();
    if report.write((name, source), &mut drawn).is_err() {
        return format!("  at {name}:{}\n", location.line());
    }
    // The first line is ariadne's own heading. Its column counts from the window's edge.
    let place = |column| format!("{name}:{}:{column}", location.line());
    let drawn = String::from_utf8_lossy(&drawn).replacen(&place(shown_column), &place(column), 1);
    drawn.lines().skip(1).flat_map(|line| [line.trim_end(), "\n"]).collect()
}

/// The part of its first line that is near `span`, the span within that, and its true column.
fn window(text: &str, span: Range<usize>) -> (String, Range<usize>, usize) {
    let boundary =
        |at: usize| (0..=at.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
    let start = boundary(span.start);
    let line_start = text[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |at| start + at);
    let end = boundary(span.end.clamp(start, line_end).min(start + MARGIN));
    let (from, to) = (
        boundary(start.saturating_sub(MARGIN)).max(line_start),
        boundary(end + MARGIN).min(line_end),
    );
    // Control characters would act on the terminal, and ariadne breaks lines at some.
    let visible = |part: &str| {
        part.replace(|c: char| (c.is_control() && c != '\t') || "\u{2028}\u{2029}".contains(c), " ")
    };
    let before =
        format!("{}{}", if from > line_start { "..." } else { "" }, visible(&text[from..start]));
    let cause = if start == end { " ".into() } else { visible(&text[start..end]) };
    let line = format!(
        "{before}{cause}{}{}",
        visible(&text[end..to]),
        if to < line_end { "..." } else { "" }
    );
    (line, before.len()..before.len() + cause.len(), text[line_start..start].chars().count() + 1)
}
