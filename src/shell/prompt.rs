//! The `gb>` prompt.

use std::io::{BufRead, IsTerminal};
use std::path::PathBuf;

use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{
    ColorMode, CompletionType, Config, Editor, EventHandler, KeyCode, KeyEvent, Modifiers,
};

use super::editor::{Assistant, Enter};
use super::indentation::{indented, margin_after, unindented};
use super::{Ending, Shell};
use crate::session::Input;
use crate::syntax::{Operator, Token, tokens};

const PROMPT: &str = "gb> ";
/// The terminals on which rustyline does not edit.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];

/// Reads and runs inputs until the user leaves, and gives the exit status.
pub(super) fn run(shell: &mut Shell) -> u8 {
    if !std::io::stdin().is_terminal() {
        return run_piped(shell);
    }
    run_terminal(shell).unwrap_or_else(|error| {
        shell.streams.error(&format!("cannot read from the terminal: {error}"));
        1
    })
}

/// Runs one input. Gives an exit status if it asks to leave.
fn answer(shell: &mut Shell, input: &str) -> Option<u8> {
    match shell.run(Input::text(without_prompts(shell, input))) {
        Err(Ending::Exit(status)) => Some(status),
        Ok(()) | Err(Ending::Failed(_)) => None,
    }
}

/// The inputs of a transcript that was pasted with its prompts and its answers.
fn without_prompts(shell: &Shell, input: &str) -> String {
    if !input.starts_with(PROMPT) {
        return input.trim_end().to_owned();
    }
    let mut code = String::new();
    for line in input.split_inclusive('\n') {
        match line.strip_prefix(PROMPT) {
            Some(typed) => code += typed,
            None if !shell.session.is_finished(&code) => code += line,
            None => {}
        }
    }
    code
}

/// The prompt's rules without its editor: an error does not end the session.
fn run_piped(shell: &mut Shell) -> u8 {
    let mut input = String::new();
    for line in std::io::stdin().lock().split(b'\n') {
        let line = match line {
            Ok(line) => line,
            Err(error) => return shell.cannot_read(&error.kind().to_string()),
        };
        let line = String::from_utf8_lossy(&line);
        input.extend([line.trim_end_matches('\r'), "\n"]);
        // Reading a long statement afresh at each of its lines would take quadratic time.
        let goes_on = input.len() > 10_000 && ends_in_comma_or_sign(&line);
        if !goes_on
            && shell.session.is_finished(&input)
            && let Some(status) = answer(shell, &std::mem::take(&mut input))
        {
            return status;
        }
    }
    answer(shell, &input).unwrap_or(0)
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

/// Reads one input on a terminal that cannot edit, by the editor's rules for giving up.
fn read_plainly(shell: &mut Shell) -> rustyline::Result<String> {
    let mut input = String::new();
    loop {
        let mut line = String::new();
        let margin = if input.is_empty() { PROMPT } else { margin_after(&input) };
        let (read, was_interrupted) = shell.interrupts.reading(PROMPT, || {
            shell.streams.print(margin)?;
            std::io::stdin().read_line(&mut line)
        });
        shell.streams.forget_line();
        if was_interrupted {
            input.clear();
        }
        if read? == 0 {
            shell.streams.print("\n")?;
            return if input.is_empty() { Err(ReadlineError::Eof) } else { Ok(input) };
        }
        let line = line.trim_end_matches(['\r', '\n']);
        input.extend([line, "\n"]);
        if line.is_empty() || shell.session.is_finished(&input) {
            return Ok(input);
        }
    }
}

fn run_terminal(shell: &mut Shell) -> rustyline::Result<u8> {
    let term = std::env::var("TERM").unwrap_or_default();
    let is_plain = PLAIN_TERMINALS.iter().any(|plain| plain.eq_ignore_ascii_case(&term));
    let takes_colors = shell.options.colors(&std::io::stdout());
    let colors = if takes_colors { ColorMode::Forced } else { ColorMode::Disabled };
    let config = Config::builder()
        .completion_type(CompletionType::List)
        .color_mode(colors)
        .max_history_size(5_000)?;
    let mut editor: Editor<Assistant, FileHistory> = Editor::with_config(config.build())?;
    editor.bind_sequence(
        KeyEvent(KeyCode::Enter, Modifiers::NONE),
        EventHandler::Conditional(Box::new(Enter)),
    );
    // The prompt works without a history, so its failures are not reported.
    let history = history_file();
    history.iter().for_each(|file| drop(editor.load_history(file)));
    if !shell.options.quiet {
        let version = env!("CARGO_PKG_VERSION");
        shell
            .streams
            .report(&format!("gb {version}. Type `help` to begin, and `exit` to leave.\n"));
    }
    editor.set_helper(Some(Assistant::new(shell)));
    loop {
        let own = assistant(&mut editor);
        own.variables = own.shell.session.variables();
        let read = match is_plain {
            true => read_plainly(own.shell),
            false => editor.readline(PROMPT).map(|input| unindented(&input)),
        };
        let input = match read {
            Ok(input) => input,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(0),
            Err(ReadlineError::Io(error)) if error.kind() == std::io::ErrorKind::InvalidData => {
                let streams = &mut assistant(&mut editor).shell.streams;
                streams.error("the terminal sent text that is not UTF-8");
                continue;
            }
            Err(error) => return Err(error),
        };
        if input.len() < 100_000 && editor.add_history_entry(indented(input.trim_end()))? {
            history.iter().for_each(|file| drop(editor.append_history(file)));
        }
        if let Some(status) = answer(assistant(&mut editor).shell, &input) {
            return Ok(status);
        }
    }
}

fn assistant<'e, 's>(editor: &'e mut Editor<Assistant<'s>, FileHistory>) -> &'e mut Assistant<'s> {
    editor.helper_mut().expect("the editor has its assistant from the start")
}
