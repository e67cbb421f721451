//! Times gb on the standard library's families beside msolve, and on the scripts in `everyday/` beside
//! Singular, where those are on the `PATH`.
//!
//! `cargo bench` runs every task. After `--`, words pick the tasks whose group or system contains
//! them all, `--threads N` sets the threads (1) and `--runs N` the runs of which the best counts (3).
//! Both programs run by turns as whole processes, from one input file to the full result in a file.

use std::error::Error;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use clap::Parser;
use wait4::Wait4;

const GB: &str = env!("CARGO_BIN_EXE_gb");

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// One kind of task.
struct Group {
    name: &'static str,
    characteristic: u32,
    /// What gb runs, with `FILE` for the input; without it, gb just reads the file.
    code: Option<&'static str>,
    /// msolve's fastest options for the same job.
    peer: &'static [&'static str],
    systems: &'static [&'static str],
}

const BASIS: &[&str] = &["-g", "2", "-l", "44"];

const GROUPS: [Group; 6] = [
    Group {
        name: "prime",
        characteristic: 2147483647,
        code: None,
        peer: BASIS,
        systems: &["cyclic 8", "eco 13", "katsura 11", "noon 9", "reimer 7"],
    },
    Group {
        name: "small",
        characteristic: 32003,
        code: None,
        peer: BASIS,
        systems: &["cyclic 8", "katsura 11"],
    },
    Group {
        name: "rational",
        characteristic: 0,
        code: None,
        peer: &["-g", "2"],
        systems: &["cyclic 7", "eco 11", "katsura 10", "noon 8", "reimer 7"],
    },
    Group {
        name: "lex",
        characteristic: 1073741827,
        code: Some("for g in gb(readSystem FILE, Lex) do print g"),
        peer: &["-P", "2", "-l", "44"],
        systems: &["eco 12", "katsura 11"],
    },
    Group {
        name: "real",
        characteristic: 0,
        code: Some("for s in realSolutions(readSystem FILE, Digits => 38) do print s"),
        peer: &[],
        systems: &["cyclic 6", "eco 10", "katsura 9", "noon 5"],
    },
    Group {
        name: "growth",
        characteristic: 2147483647,
        code: None,
        peer: BASIS,
        systems: &["katsura 8", "katsura 9", "katsura 10", "katsura 12"],
    },
];

#[derive(Parser)]
struct Arguments {
    words: Vec<String>,
    #[arg(long, default_value_t = 1)]
    threads: usize,
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Arguments {
    fn picks(&self, group: &str, system: &str) -> bool {
        self.words.iter().all(|word| group.contains(word) || system.contains(word))
    }
}

#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    megabytes: u64,
}

fn measure(command: &mut Command, output: &Path) -> Result<Cost> {
    command.stdout(File::create(output)?).stderr(Stdio::null());
    let start = Instant::now();
    let usage = command.spawn()?.wait4()?;
    if !usage.status.success() {
        return Err(format!("{command:?} failed").into());
    }
    Ok(Cost { seconds: start.elapsed().as_secs_f64(), megabytes: usage.rusage.maxrss >> 20 })
}

/// A system of the standard library in msolve's format. Its coefficients are integers.
fn write_system(system: &str, characteristic: u32, file: &Path) -> Result<()> {
    let code = format!("I = {system}; print gens ring I; print {characteristic}; print(I_*)");
    let printed = String::from_utf8(Command::new(GB).args(["-e", &code]).output()?.stdout)?;
    let lines: Vec<String> =
        printed.lines().map(|line| line.replace(['{', '}', ' '], "")).collect();
    let [variables, characteristic, generators] = &lines[..] else {
        return Err(format!("`{system}` gave no system").into());
    };
    Ok(fs::write(
        file,
        format!("{variables}\n{characteristic}\n{}\n", generators.replace(',', ",\n")),
    )?)
}

/// The best run of gb, and of msolve if it is to run.
fn race(
    group: &Group,
    system: &str,
    arguments: &Arguments,
    has_peer: bool,
) -> Result<(Cost, Option<Cost>)> {
    let folder = tempfile::tempdir()?;
    let [input, output, log] = ["system.ms", "result", "log"].map(|name| folder.path().join(name));
    write_system(system, group.characteristic, &input)?;
    let threads = arguments.threads.to_string();
    let (mut gb, mut msolve) = (Command::new(GB), Command::new("msolve"));
    gb.current_dir(&folder).args(["--threads", &threads]);
    match group.code {
        Some(code) => gb.args(["-e", &code.replace("FILE", "\"system.ms\"")]),
        None => gb.arg(&input),
    };
    msolve.args(["-t", &threads]).args(group.peer).arg("-f").arg(&input).arg("-o").arg(&output);

    best_runs((&mut gb, &output), has_peer.then_some((&mut msolve, &log)), arguments.runs)
}

/// The best runs of gb and of a peer, each with the file for its output.
fn best_runs(
    gb: (&mut Command, &Path),
    mut peer: Option<(&mut Command, &Path)>,
    runs: u32,
) -> Result<(Cost, Option<Cost>)> {
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for _ in 0..runs {
        if let Some((peer, output)) = &mut peer {
            theirs.push(measure(peer, output)?);
        }
        ours.push(measure(gb.0, gb.1)?);
    }
    let best = |costs: Vec<Cost>| costs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok((best(ours).ok_or("no run")?, best(theirs)))
}

fn print_head(peer: &str) {
    println!("\n| task | system | gb, s | {peer}, s | ratio | gb, MB | {peer}, MB |");
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
}

fn print_row(task: &str, system: &str, (ours, theirs): (Cost, Option<Cost>)) {
    let [seconds, ratio, megabytes] = theirs.map_or_else(Default::default, |theirs| {
        let ratio = theirs.seconds / ours.seconds;
        [format!("{:.2}", theirs.seconds), format!("{ratio:.1}"), theirs.megabytes.to_string()]
    });
    let Cost { seconds: own, megabytes: room } = ours;
    println!("| {task} | {system} | {own:.2} | {seconds} | {ratio} | {room} | {megabytes} |");
}

/// Each script starts with a comment that describes it. A `.sing` file beside it does the same job.
fn everyday(arguments: &Arguments) -> Result<()> {
    let has_peer =
        Command::new("Singular").arg("--dump-versiontuple").stdin(Stdio::null()).output().is_ok();
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/everyday"))?;
    let mut scripts = folder.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    scripts.retain(|path| path.extension().is_some_and(|extension| extension == "gb"));
    scripts.sort();
    print_head("Singular");
    for script in scripts {
        let name = script.file_stem().unwrap_or_default().to_string_lossy();
        if !arguments.picks("everyday", &name) {
            continue;
        }
        let (scratch, theirs) = (tempfile::tempdir()?, script.with_extension("sing"));
        let [output, log] = ["result", "log"].map(|name| scratch.path().join(name));
        let (mut gb, mut singular) = (Command::new(GB), Command::new("Singular"));
        gb.args(["--threads", &arguments.threads.to_string()]).arg(&script);
        singular.arg("-q").arg(&theirs).stdin(Stdio::null());
        let peer = (has_peer && theirs.exists()).then_some((&mut singular, &*log));
        let costs = best_runs((&mut gb, &output), peer, arguments.runs)?;
        if costs.1.is_some() && fs::read(&output)? != fs::read(&log)? {
            return Err(format!("gb and Singular differ on `{name}`").into());
        }
        let text = fs::read_to_string(&script)?;
        print_row(&name, text.lines().next().unwrap_or_default().trim_start_matches("-- "), costs);
    }
    Ok(())
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let has_peer = Command::new("msolve").arg("-h").output().is_ok();
    print_head("msolve");
    for group in &GROUPS {
        for system in group.systems.iter().filter(|system| arguments.picks(group.name, system)) {
            print_row(group.name, system, race(group, system, &arguments, has_peer)?);
        }
    }
    everyday(&arguments)
}
