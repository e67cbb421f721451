//! The `gb>` prompt.

use std::io::{BufRead, IsTerminal};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{
    ColorMode, CompletionType, Config, Editor, EventHandler, KeyCode, KeyEvent, Modifiers,
};

use super::editor::{Assistant, CONTINUATION, Enter};
use super::options::Options;
use super::session::{Ending, Session};
use crate::eval::{Showing, Value};
use crate::syntax::{Dialect, Operator, Origin, Source, Token, is_unfinished, tokens};

const PROMPT: &str = "gb> ";

/// Reads and runs inputs until the user leaves, and gives the exit status.
pub(super) fn run(session: &mut Session, options: &Options) -> u8 {
    if !std::io::stdin().is_terminal() {
        return run_piped(session);
    }
    run_terminal(session, options).unwrap_or_else(|error| {
        eprintln!("error: cannot read from the terminal: {error}");
        1
    })
}

/// Runs one input. Gives an exit status if it asks to leave.
fn answer(session: &mut Session, input: &str) -> Option<u8> {
    let source = Source::new("input", without_prompts(input), Dialect::Gb, Origin::Typed);
    match session.attempt(|session| session.run(&source, Showing::Prompt)) {
        Err(Ending::Exit(status)) => Some(status),
        Ok(()) | Err(Ending::Failed(_)) => None,
    }
}

/// The inputs of a transcript that was pasted with its prompts and its answers.
fn without_prompts(input: &str) -> String {
    if !input.starts_with(PROMPT) {
        return input.trim_end().to_owned();
    }
    let mut code = String::new();
    for line in input.split_inclusive('\n') {
        match line.strip_prefix(PROMPT) {
            Some(typed) => code += typed,
            None if is_unfinished(&code) => code += line,
            None => {}
        }
    }
    code
}

/// The prompt's rules without its editor: an error does not end the session.
fn run_piped(session: &mut Session) -> u8 {
    let mut input = String::new();
    for line in std::io::stdin().lock().split(b'\n').map_while(Result::ok) {
        let line = String::from_utf8_lossy(&line);
        input.extend([line.trim_end_matches('\r'), "\n"]);
        // Reading a long statement afresh at each of its lines would take quadratic time.
        let goes_on = input.len() > 10_000 && ends_in_comma_or_sign(&line);
        if !goes_on
            && !is_unfinished(&input)
            && let Some(status) = answer(session, &std::mem::take(&mut input))
        {
            return status;
        }
    }
    answer(session, &input).unwrap_or(0)
}

fn ends_in_comma_or_sign(line: &str) -> bool {
    let last = tokens(line).last().map(|(token, _)| token);
    matches!(last, Some(Token::Comma | Token::Operator(Operator::Plus | Operator::Minus)))
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::state_dir().or_else(dirs::data_local_dir)?.join("gb");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

fn run_terminal(session: &mut Session, options: &Options) -> rustyline::Result<u8> {
    let colors =
        if options.colors(&std::io::stdout()) { ColorMode::Forced } else { ColorMode::Disabled };
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .color_mode(colors)
        .max_history_size(5_000)?;
    let mut editor: Editor<Assistant, FileHistory> = Editor::with_config(config.build())?;
    editor.set_helper(Some(Assistant::default()));
    editor.bind_sequence(
        KeyEvent(KeyCode::Enter, Modifiers::NONE),
        EventHandler::Conditional(Box::new(Enter)),
    );
    // The prompt works without a history, so its failures are not reported.
    let history = history_file();
    history.iter().for_each(|file| drop(editor.load_history(file)));
    if !options.quiet {
        eprintln!("gb {}. Type `help` to begin, and `exit` to leave.", env!("CARGO_PKG_VERSION"));
    }
    loop {
        if let Some(assistant) = editor.helper_mut() {
            let named =
                session.interpreter.variables().filter(|(_, value)| !matches!(value, Value::Null));
            assistant.variables = named.map(|(name, _)| name.text()).collect();
        }
        let input = match editor.readline(PROMPT) {
            Ok(input) => input.replace(&format!("\n{CONTINUATION}"), "\n"),
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(0),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                eprintln!("error: the terminal sent text that is not UTF-8");
                continue;
            }
            Err(error) => return Err(error),
        };
        if input.len() < 100_000
            && editor
                .add_history_entry(input.trim_end().replace('\n', &format!("\n{CONTINUATION}")))?
        {
            history.iter().for_each(|file| drop(editor.append_history(file)));
        }
        if let Some(status) = answer(session, &input) {
            return Ok(status);
        }
    }
}
