//! Times gb on the standard library's families beside msolve and grobx, and on the scripts in
//! `everyday/` beside Singular. A peer runs if it is on the `PATH`; grobx, if `GROBX_PYTHON` names a
//! Python that has it.
//!
//! `cargo bench` runs every task. After `--`, words pick the tasks whose group or system contains
//! them all, `--threads N` sets the threads (1) and `--runs N` the runs of which the best counts (3).
//! The programs run by turns as whole processes, from one input file to the full result in a file.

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
    characteristic: u64,
    /// What gb runs, with `FILE` for the input; without it, gb just reads the file.
    code: Option<&'static str>,
    /// msolve's fastest options for the same job, if it can do it.
    msolve: Option<&'static [&'static str]>,
    systems: &'static [&'static str],
}

const GROBX: &str = "import sys, grobx
print(grobx.groebner(open(sys.argv[1]).read(), threads=int(sys.argv[2])).basis)";

const GROUPS: [Group; 5] = [
    Group {
        name: "prime",
        characteristic: 2147483647,
        code: None,
        msolve: Some(&["-g", "2", "-l", "44"]),
        systems: &["cyclic 8", "eco 13", "katsura 11", "noon 9", "reimer 7"],
    },
    Group {
        name: "wide",
        characteristic: 18446744069414584321,
        code: None,
        msolve: None,
        systems: &["cyclic 8", "eco 12"],
    },
    Group {
        name: "rational",
        characteristic: 0,
        code: None,
        msolve: Some(&["-g", "2"]),
        systems: &["cyclic 7", "eco 11", "katsura 10", "noon 8", "reimer 7"],
    },
    Group {
        name: "lex",
        characteristic: 1073741827,
        code: Some("for g in gb(readSystem FILE, Lex) do print g"),
        msolve: Some(&["-P", "2", "-l", "44"]),
        systems: &["eco 12", "katsura 11"],
    },
    Group {
        name: "real",
        characteristic: 0,
        code: Some("for s in realSolutions(readSystem FILE, Digits => 38) do print s"),
        msolve: Some(&[]),
        systems: &["cyclic 6", "eco 10", "katsura 9", "noon 5"],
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
fn write_system(system: &str, characteristic: u64, file: &Path) -> Result<()> {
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

/// The best run of gb, of msolve and of grobx.
fn race(group: &Group, system: &str, arguments: &Arguments) -> Result<Vec<Option<Cost>>> {
    let folder = tempfile::tempdir()?;
    let [input, output, log] = ["system.ms", "result", "log"].map(|name| folder.path().join(name));
    write_system(system, group.characteristic, &input)?;
    let threads = arguments.threads.to_string();
    let mut gb = Command::new(GB);
    gb.current_dir(&folder).args(["--threads", &threads]);
    match group.code {
        Some(code) => gb.args(["-e", &code.replace("FILE", "\"system.ms\"")]),
        None => gb.arg(&input),
    };
    let msolve = group.msolve.zip(found("msolve", "-h")).map(|(options, mut msolve)| {
        msolve.args(["-t", &threads]).args(options).arg("-f").arg(&input).arg("-o").arg(&output);
        (msolve, &*log)
    });
    let grobx = std::env::var_os("GROBX_PYTHON").filter(|_| group.code.is_none()).map(|python| {
        let mut grobx = Command::new(python);
        grobx.args(["-c", GROBX]).arg(&input).arg(&threads);
        (grobx, &*output)
    });
    best_runs(vec![Some((gb, &*output)), msolve, grobx], arguments.runs)
}

/// A program on the `PATH`, which ends at once if it is given `harmless`.
fn found(program: &str, harmless: &str) -> Option<Command> {
    let ran = Command::new(program).arg(harmless).stdin(Stdio::null()).output();
    ran.is_ok().then(|| Command::new(program))
}

/// The best run of each program, which comes with the file for its output.
fn best_runs(mut programs: Vec<Option<(Command, &Path)>>, runs: u32) -> Result<Vec<Option<Cost>>> {
    let mut best: Vec<Option<Cost>> = vec![None; programs.len()];
    for _ in 0..runs {
        for (program, best) in programs.iter_mut().zip(&mut best) {
            let Some((command, output)) = program else { continue };
            let cost = measure(command, output)?;
            *best = best.filter(|best| best.seconds < cost.seconds).or(Some(cost));
        }
    }
    Ok(best)
}

fn print_head(programs: &[&str]) {
    let columns =
        |unit| String::from_iter(programs.iter().map(|name| format!(" {name}, {unit} |")));
    println!("\n| task | system |{}{}", columns("s"), columns("MB"));
    println!("| --- | --- |{}", " ---: |".repeat(2 * programs.len()));
}

fn print_row(task: &str, system: &str, costs: &[Option<Cost>]) {
    let columns = |show: fn(Cost) -> String| {
        String::from_iter(
            costs.iter().map(|cost| format!(" {} |", cost.map_or(String::new(), show))),
        )
    };
    let seconds = columns(|cost| format!("{:.2}", cost.seconds));
    println!("| {task} | {system} |{seconds}{}", columns(|cost| cost.megabytes.to_string()));
}

/// Each script starts with a comment that describes it. A `.sing` file beside it does the same job.
fn everyday(arguments: &Arguments) -> Result<()> {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/everyday"))?;
    let mut scripts = folder.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    scripts.retain(|path| path.extension().is_some_and(|extension| extension == "gb"));
    scripts.sort();
    print_head(&["gb", "Singular"]);
    for script in scripts {
        let name = script.file_stem().unwrap_or_default().to_string_lossy();
        if !arguments.picks("everyday", &name) {
            continue;
        }
        let (scratch, theirs) = (tempfile::tempdir()?, script.with_extension("sing"));
        let [output, log] = ["result", "log"].map(|name| scratch.path().join(name));
        let mut gb = Command::new(GB);
        gb.args(["--threads", &arguments.threads.to_string()]).arg(&script);
        let singular = found("Singular", "--dump-versiontuple").filter(|_| theirs.exists());
        let singular = singular.map(|mut singular| {
            singular.arg("-q").arg(&theirs).stdin(Stdio::null());
            (singular, &*log)
        });
        let costs = best_runs(vec![Some((gb, &*output)), singular], arguments.runs)?;
        if costs[1].is_some() && fs::read(&output)? != fs::read(&log)? {
            return Err(format!("gb and Singular differ on `{name}`").into());
        }
        let text = fs::read_to_string(&script)?;
        print_row(&name, text.lines().next().unwrap_or_default().trim_start_matches("-- "), &costs);
    }
    Ok(())
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    print_head(&["gb", "msolve", "grobx"]);
    for group in &GROUPS {
        for system in group.systems.iter().filter(|system| arguments.picks(group.name, system)) {
            print_row(group.name, system, &race(group, system, &arguments)?);
        }
    }
    everyday(&arguments)
}
