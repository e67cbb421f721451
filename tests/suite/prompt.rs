//! The prompt, driven through a pseudo-terminal and read off an emulated screen.

use std::io::{Read, Write};
use std::num::NonZero;
use std::path::Path;
use std::process::Child;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use pty_process::blocking::{Command, Pty, open};

use crate::support::{folder, setting};

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const CTRL_R: &str = "\x12";
const UP: &str = "\x1b[A";

struct Terminal {
    pty: Arc<Pty>,
    child: Child,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
}

impl Terminal {
    /// Starts gb with `home` as its home and working folder.
    fn start(home: &Path, arguments: &[&str]) -> Self {
        Self::of_kind("xterm", home, arguments)
    }

    fn of_kind(term: &str, home: &Path, arguments: &[&str]) -> Self {
        let (pty, end) = open().unwrap();
        pty.resize(pty_process::Size::new(100, 80)).unwrap();
        let command = Command::new(crate::support::program()).args(arguments).current_dir(home);
        let child = command.env_clear().env("HOME", home).env("TERM", term).spawn(end).unwrap();
        let (pty, (sender, output)) = (Arc::new(pty), channel());
        let reader = pty.clone();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(length @ 1..) = (&*reader).read(&mut buffer) {
                sender.send(buffer[..length].to_vec()).ok();
            }
        });
        let [rows, columns] = [100, 80].map(|size| NonZero::new(size).unwrap());
        Self { pty, child, output, emulator: vt100::Parser::new(rows, columns, 0) }
    }

    fn at_prompt(home: &Path) -> Self {
        let mut terminal = Self::start(home, &[]);
        terminal.shows("gb>");
        terminal
    }

    fn keys(&mut self, keys: &str) -> &mut Self {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
        self
    }

    fn text(&self) -> String {
        self.emulator
            .screen()
            .rows(0, 80)
            .map(|row| row.trim_end().to_owned() + "\n")
            .collect::<String>()
            .trim_end()
            .into()
    }

    #[track_caller]
    fn until(&mut self, holds: impl Fn(&Self) -> bool) -> &mut Self {
        while !holds(self) {
            let Ok(bytes) = self.output.recv_timeout(Duration::from_secs(setting("PATIENCE", 60)))
            else {
                panic!("the screen stays at\n{}", self.text())
            };
            self.emulator.process(&bytes);
        }
        self
    }

    /// Waits for the screen to end with this text.
    #[track_caller]
    fn shows(&mut self, ending: &str) -> &mut Self {
        self.until(|terminal| terminal.text().ends_with(ending))
    }

    #[track_caller]
    fn answers(&mut self, input: &str, answer: &str) -> &mut Self {
        self.keys(input).keys("\r").shows(&format!("\n{answer}\ngb>"))
    }

    fn status(&mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

#[test]
fn unfinished_input_continues_and_an_empty_line_gives_up() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    terminal.keys("L = {1,\r2} |\r{3}\r").shows("gb> L = {1,\n    2} |\n    {3}\n{1, 2, 3}\ngb>");
    terminal.keys("(1 + 2\r").shows("waiting for `)`; Enter gives up");
    terminal.keys("\r").until(|terminal| terminal.text().contains("never closed")).shows("gb>");
    terminal.keys("for g in L: print g\r").shows("waiting for `do` or `list`; Enter gives up");
    terminal.keys("L\r").until(|terminal| terminal.text().contains("the form is")).shows("gb>");
    assert_eq!(terminal.keys(CTRL_D).status(), Some(0));
}

#[test]
fn a_pasted_block_runs_whole() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    terminal.answers("\x1b[200~R = QQ[x];\r\nif false then 1\r\nelse x^2\r\n\x1b[201~", "x^2");
    terminal.answers(
        "\x1b[200~gb> f = x + 1\nx + 1\ngb> f^2\nx^2 + 2*x + 1\x1b[201~",
        "x + 1\nx^2 + 2*x + 1",
    );
}

#[test]
fn a_string_of_several_lines_keeps_its_indentation() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    let expected = r#""a\n      b\nc""#;
    terminal.answers("\x1b[200~toExternalString \"a\n      b\nc\"\x1b[201~", expected);
    terminal.answers("1", "1").keys(UP).keys(UP).shows("c\"").answers("", expected);
    terminal.answers("2", "2").answers("toExternalString(\r///a\r      b\rc///)", expected);
    terminal.keys("\"open\r").shows("Enter gives up").keys("\r").shows("gb>").answers("3", "3");
}

#[test]
fn a_dumb_terminal_can_give_up_on_an_input() {
    let home = folder(&[]);
    let mut terminal = Terminal::of_kind("dumb", home.path(), &[]);
    terminal.shows("gb>").keys("n = (1 +\r").shows("(1 +").keys("2)\r").shows("3\ngb>");
    for (errors, giving_up) in [(1, "\r"), (2, CTRL_D)] {
        terminal.keys("(n +\r").keys(giving_up);
        terminal.until(|terminal| terminal.text().matches("error:").count() == errors).shows("gb>");
    }
    terminal
        .keys("{n,\r")
        .until(|terminal| terminal.emulator.screen().contents().ends_with(",\n    "));
    terminal.keys(CTRL_C).shows("\ngb>").answers("n + 1", "4");
    terminal.keys("print \"go\"; while true do 1\r").shows("\ngo");
    terminal.keys(CTRL_C).shows("variables are kept\ngb>");
    assert_eq!(terminal.keys(CTRL_D).status(), Some(0));
}

#[test]
fn the_prompt_does_not_erase_an_unfinished_line() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    terminal.answers("<< 6*7", "42").answers("stderr << 6*8", "-- 48");
}

#[test]
fn lines_typed_ahead_are_not_lost() {
    let home = folder(&[]);
    Terminal::at_prompt(home.path()).answers("a = 20;\rb = 22;\ra + b", "42");
}

#[test]
fn tab_completes_builtins_variables_and_files() {
    let home = folder(&[("homework.gb", "print 77")]);
    let mut terminal = Terminal::at_prompt(home.path());
    terminal.answers("myLongName = 12", "12").answers("myL\t + 1", "13");
    terminal.answers("leadCoe\t (QQ[x])_0", "1").answers("load \"home\t\"", "77");
}

#[test]
fn history_outlives_the_session_and_can_be_searched() {
    let home = folder(&[]);
    let mut first = Terminal::at_prompt(home.path());
    first.answers("111 * 3", "333").answers("2 +\r2", "4");
    assert_eq!(first.keys("exit\r").status(), Some(0));
    let mut second = Terminal::at_prompt(home.path());
    second.keys(UP).shows("gb> exit").keys(UP).shows("gb> 2 +\n    2").answers("", "4");
    second.keys(CTRL_R).keys("111").shows("111 * 3").answers("", "333");
}

#[test]
fn an_error_keeps_the_variables_and_restart_forgets_them() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    terminal.answers("count = 5", "5").keys("count/0\r");
    terminal
        .until(|terminal| terminal.text().contains("error: division by zero"))
        .shows("gb>")
        .answers("count + 1", "6");
    terminal
        .answers("restart", "-- all variables are forgotten")
        .answers("listUserSymbols", "-- you have no variables yet");
}

#[test]
fn ctrl_c_stops_a_loop_and_a_basis_and_keeps_the_variables() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    terminal
        .keys("n = 0; print \"go\"; while true do n = 7\r")
        .shows("\ngo")
        .keys(CTRL_C)
        .shows("variables are kept\ngb>");
    terminal
        .answers("n", "7")
        .keys("gb cyclic(11, ZZ/32003)\r")
        .until(|terminal| terminal.text().contains("pairs left"));
    terminal.keys(CTRL_C).shows("variables are kept\ngb>").answers("n + dim cyclic 3", "13");
    assert!(!terminal.text().contains("pairs left"), "{}", terminal.text());
    terminal
        .keys("half a line")
        .shows("half a line")
        .keys(CTRL_C)
        .shows("\ngb>")
        .answers("n + 1", "8");
}

#[test]
fn ctrl_c_stops_work_that_has_no_checkpoint_of_its_own() {
    let home = folder(&[]);
    let prelude = "QQ[x]; n = 2^(10^8) - 3^99; L = 0; for i to 4 do L = toList(999:L);";
    for endless in ["(3x)^(10^9)", "n*x", "ZZ/n", "x/n + x/(n // 7^9 + 1)", "unique {L}"] {
        Terminal::at_prompt(home.path())
            .keys(&format!("{prelude} print \"go\"; apply(1, i -> print({endless}))\r"))
            .until(|terminal| terminal.text().contains("\ngo"))
            .keys(CTRL_C)
            .shows("variables are kept\ngb>")
            .answers("#L", "999");
    }
}

#[test]
fn ctrl_c_ends_a_script_with_status_130() {
    let home = folder(&[]);
    let mut terminal = Terminal::start(home.path(), &["-e", "print \"go\"; while true do 1"]);
    assert_eq!(terminal.shows("go").keys(CTRL_C).status(), Some(130));
}

#[test]
fn input_is_coloured_and_brackets_are_matched() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    let cell =
        |terminal: &Terminal, column| terminal.emulator.screen().cell(1, column).unwrap().clone();
    terminal
        .keys("dim(f(a))")
        .until(|terminal| cell(terminal, 7).underline() && cell(terminal, 12).underline());
    assert!(!cell(&terminal, 9).underline());
    assert_ne!(cell(&terminal, 4).fgcolor(), cell(&terminal, 8).fgcolor());
}

#[test]
fn a_flood_is_shortened_and_says_how_to_see_it_all() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    terminal
        .keys("toList(1..10^6)\r")
        .shows("...\n-- this is shortened; `print oo` shows all of it\ngb>")
        .answers("#oo", "1000000");
}

#[test]
fn help_fits_the_screen() {
    let home = folder(&[]);
    let mut terminal = Terminal::at_prompt(home.path());
    terminal.pty.resize(pty_process::Size::new(30, 80)).unwrap();
    terminal.keys("help\r").shows("Ctrl-D leaves.\ngb>");
    let text = terminal.text();
    assert!(text.contains("more topics") && text.lines().count() <= 32, "{text}");
}
