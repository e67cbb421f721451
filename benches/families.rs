//! Times gb on the standard library's families, beside msolve where that is on the `PATH`.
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

    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for _ in 0..arguments.runs {
        if has_peer {
            theirs.push(measure(&mut msolve, &log)?);
        }
        ours.push(measure(&mut gb, &output)?);
    }
    let best = |costs: Vec<Cost>| costs.into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok((best(ours).ok_or("no run")?, best(theirs)))
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let has_peer = Command::new("msolve").arg("-h").output().is_ok();
    println!("| task | system | gb, s | msolve, s | ratio | gb, MB | msolve, MB |");
    println!("| --- | --- | ---: | ---: | ---: | ---: | ---: |");
    for group in &GROUPS {
        let is_picked = |system: &&&str| {
            arguments.words.iter().all(|word| group.name.contains(word) || system.contains(word))
        };
        for system in group.systems.iter().filter(is_picked) {
            let (ours, theirs) = race(group, system, &arguments, has_peer)?;
            let [seconds, ratio, megabytes] = theirs.map_or_else(Default::default, |theirs| {
                [
                    format!("{:.2}", theirs.seconds),
                    format!("{:.1}", theirs.seconds / ours.seconds),
                    theirs.megabytes.to_string(),
                ]
            });
            println!(
                "| {} | {system} | {:.2} | {seconds} | {ratio} | {} | {megabytes} |",
                group.name, ours.seconds, ours.megabytes
            );
        }
    }
    Ok(())
}
