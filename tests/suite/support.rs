//! Running the binary.

use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

pub struct Run {
    pub out: String,
    pub err: String,
    pub status: i32,
}

pub fn program() -> &'static str {
    // Where the tests were started with Ctrl-C ignored, gb would inherit that. A handler it does not inherit.
    static HANDLER: std::sync::Once = std::sync::Once::new();
    HANDLER.call_once(|| ctrlc::set_handler(|| std::process::exit(130)).unwrap());
    env!("CARGO_BIN_EXE_gb")
}

pub fn gb() -> Command {
    let mut command = Command::new(program());
    command.env("NO_COLOR", "1");
    command
}

/// A path in the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The files under a folder, to any depth, that have one of the extensions.
pub fn files(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(files(&path, extensions));
        } else if extensions.iter().any(|wanted| path.extension().is_some_and(|it| it == *wanted)) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A scratch folder that holds these files.
pub fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

/// Runs a command to its end, with `input` piped in. It must not panic.
pub fn finish(command: &mut Command, input: &str) -> Run {
    let run = finish_unchecked(command, input);
    assert!(!run.err.contains("panicked"), "{}", run.err);
    run
}

pub fn finish_unchecked(command: &mut Command, input: &str) -> Run {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { out, err, status: output.status.code().unwrap_or(-1) }
}

/// Runs a script, which must succeed.
#[track_caller]
pub fn run(code: &str) -> Run {
    let run = finish(&mut gb(), code);
    assert_eq!(run.status, 0, "{}", run.err);
    run
}

/// Runs a script, which must fail, and gives its error.
#[track_caller]
pub fn fails(code: &str) -> String {
    let run = finish(&mut gb(), code);
    assert_eq!(run.status, 1, "`{code}` printed {}{}", run.out, run.err);
    run.err
}

/// Runs text as a file with this name, such as `case.m2`.
pub fn run_file(name: &str, text: &str) -> Run {
    finish(gb().current_dir(folder(&[(name, text)]).path()).arg(name), "")
}

/// What a user sees who types these lines at the prompt: inputs, values, notes and errors.
pub fn transcript(inputs: &str, folder: &Path) -> String {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut command = gb();
    // Which values are too large must not depend on the machine.
    command
        .args(["-i", "--echo", "--memory-limit", "4G"])
        .current_dir(folder)
        .stdin(Stdio::piped());
    let mut child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    drop(command);
    let (mut stdin, mut seen) = (child.stdin.take().unwrap(), String::new());
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(inputs.as_bytes()).ok());
        reader.read_to_string(&mut seen).unwrap();
    });
    assert!(child.wait().unwrap().success() && !seen.contains("panicked"), "{seen}");
    seen
}

/// Whether tests should rewrite the expected outputs that they check.
pub fn updating() -> bool {
    std::env::var_os("UPDATE").is_some()
}

/// A number from the environment.
pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

/// All the names that `help` lists.
pub fn builtin_names() -> Vec<String> {
    let overview = run("help").out;
    let listing =
        overview.lines().take_while(|line| !line.is_empty()).filter(|line| line.starts_with(' '));
    let mut names: Vec<String> =
        listing.flat_map(str::split_whitespace).map(String::from).collect();
    names.sort_unstable();
    names.dedup();
    names
}
