//! Arguments, streams, exit statuses, files and limits.

use std::io::Read;
use std::process::Stdio;

use crate::support::{Run, fails, finish, folder, gb, run, run_file, transcript};

fn call(arguments: &[&str]) -> Run {
    finish(gb().args(arguments), "")
}

#[test]
fn inputs_run_in_the_order_given_and_share_a_session() {
    let scratch = folder(&[("double.gb", "n = 2n\n")]);
    let arguments = ["-e", "n = 3", "double.gb", "-", "-e", "-n"];
    assert_eq!(finish(gb().current_dir(scratch.path()).args(arguments), "n = n + 1").out, "-7\n");
}

#[test]
fn exit_statuses() {
    assert_eq!(call(&["-e", "1"]).status, 0);
    assert_eq!(call(&["-e", "exit 7"]).status, 7);
    assert_eq!(call(&["no-such-file.gb"]).status, 1);
    for wrong in [
        &["--frobnicate"][..],
        &["--threads", "0"],
        &["--time-limit", "soon"],
        &["--memory-limit", "5X"],
        &["-e"],
    ] {
        assert_eq!(call(wrong).status, 2, "{wrong:?}");
    }
}

#[test]
fn a_script_runs_up_to_its_first_error_even_one_of_syntax() {
    let run = finish(&mut gb(), "print 1\nprint )\nprint 3");
    assert_eq!((run.out.as_str(), run.status), ("1\n", 1));
}

#[test]
fn echo_prints_a_transcript() {
    let seen = finish(gb().arg("--echo"), "-- a sum\nn = 1 +\n2\n\nn; n^2\n").out;
    assert_eq!(seen, "gb> -- a sum\ngb> n = 1 +\n    2\n3\ngb> n; n^2\n9\n");
}

#[test]
fn notes_go_to_standard_error_unless_quiet() {
    let code = "R = QQ[x]; member(x^2, {x})";
    let (loud, quiet) = (call(&["-e", code]), call(&["--quiet", "-e", code]));
    assert_eq!(
        (loud.out.as_str(), quiet.out.as_str(), quiet.err.as_str()),
        ("false\n", "false\n", "")
    );
    assert!(loud.err.contains("ideal"));
}

#[test]
fn colours_appear_only_when_asked_for() {
    assert!(!call(&["-e", "1/0"]).err.contains('\x1b'));
    assert!(call(&["--color", "always", "-e", "1/0"]).err.contains('\x1b'));
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut command = gb();
    command.args(["-e", "while true do print 1"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_time_limit_stops_loops_bases_and_large_numbers_even_inside_try() {
    for code in [
        "while true do try (while true do 1)",
        "gb cyclic 11",
        "3^(10^9);",
        "QQ[x]; (3x)^(10^9);",
        "L = {1}; M = {1}; for i to 99 do (L, M) = ({L, L}, {M, M}); L === M",
    ] {
        let run = call(&["--time-limit", "0.2", "-e", code]);
        assert!(run.status == 1 && run.err.contains("time limit of 0.2 s"), "{code}: {}", run.err);
    }
}

#[test]
fn the_memory_limit_stops_a_computation_and_keeps_the_prompt() {
    let typed = "n = 5\nL = {};\nwhile true do L = {L, toList(1..1000)}\nL = null\nn + 1\n";
    let run = finish(gb().args(["-i", "--memory-limit", "100M"]), typed);
    assert_eq!(run.out, "5\n6\n");
    assert!(run.err.contains("memory limit of 100 MB"), "{}", run.err);
}

#[test]
fn oversized_values_are_refused_before_they_are_tried() {
    for code in [
        "2^(10^12)",
        "(1/3)^(10^30)",
        "1e99999999999999",
        "(10^12)!",
        "1..10^13",
        "10^13 : 0",
        "apply(10^13, i -> i)",
        "(x + y + z)^(10^6)",
        "QQ[t_1..t_(10^12)]",
    ] {
        assert!(
            fails(&format!("R = QQ[x, y, z];\n{code}")).contains("too large for memory"),
            "{code}"
        );
    }
    assert_eq!(run("(-1)^(10^30 + 1), 0^(10^30), (2_(ZZ/7))^(6*10^30)").out, "(-1, 0, 1)\n");
}

#[test]
fn long_input_is_read() {
    let terms: Vec<String> = (0..100_000).map(|i| format!("3x^{}y^{}", i % 400, i / 400)).collect();
    assert_eq!(run(&format!("R = QQ[x, y];\n#terms({})", terms.join(" - "))).out, "100000\n");
    assert_eq!(run(&format!("sum {{{}}}", "1, ".repeat(100_000))).out, "100000\n");
    assert_eq!(run(&format!("n = 0\n{}n", "n = n + 1\n".repeat(20_000))).out, "20000\n");
    assert_eq!(
        run("R = QQ[x_1..x_10000];\nreduce(sum gens R, {x_1 - x_10000})^0 + x_10000").out,
        "x_10000 + 1\n"
    );
}

#[test]
fn a_long_sum_means_what_a_short_one_does() {
    let sum = "1 - 2x^2y -- a comment\n + g y - 1/2*x² + -y + (x) - y^-0 +\n".repeat(1_000);
    let prelude = "R = QQ[x, y]; g = f -> 3; ";
    let expected = "-2000*x^2*y - 500*x^2 + 1000*x - 1000*y + 3000\n";
    assert_eq!(run(&format!("{prelude}({sum} 0)")).out, expected);
    assert_eq!(run(&format!("{prelude}(y -> ({sum} 0)) 0")).out, "-500*x^2 + 1000*x + 3000\n");
    let error = fails(&format!("{prelude}({sum} y + 2zz + y)"));
    assert!(error.contains("`zz` has no value") && error.contains("input:2001:"), "{error}");
}

#[test]
fn the_habits_of_other_systems_get_a_remark_where_they_cannot_be_refused() {
    let seen = transcript("R = QQ[x, y];\ndiff(x^3 + y, x)\nx = y^2\n", folder(&[]).path());
    assert!(seen.contains("`diff(x, f)`") && seen.contains("`use R`"), "{seen}");
    let fine =
        run("R = QQ[x, y]; L = {x, y}; 2 gcd {4, 6}, x lcm L, gb(x^2, y), solve(x, y), diff(x, y)");
    assert_eq!(
        (fine.out.as_str(), fine.err.as_str()),
        ("(4, x^2*y, {y, x^2}, {{x => 0, y => 0}}, 0)\n", "")
    );
}

#[test]
fn an_extreme_is_found_past_balls_that_tie() {
    let code = "QQ[x]; r = sub(x, last solve(x^2 - 2)); max {r, r, 2}, min {r, r, 1}";
    assert_eq!(run(code).out, "(2, 1)\n");
}

#[test]
fn help_searches_for_several_words() {
    assert_eq!(run("help standard monomials").out, run("help \"standard monomials\"").out);
    assert!(run("help S-polynomial").out.contains("spoly"));
}

#[test]
fn nesting_and_recursion_reach_their_limits_and_no_further() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(run(&nested(5_000)).out, "1\n");
    assert!(fails(&nested(5_001)).contains("more than 5000 deep"));
    let recursive = "f = n -> if n == 0 then 0 else 1 + first apply({n - 1}, f);\n";
    assert_eq!(run(&format!("{recursive}f 10000")).out, "10000\n");
    assert!(fails(&format!("{recursive}f(-1)")).contains("more than 25000 deep"));
    let both = format!("g = n -> {}g n{}; g 1", "(".repeat(1_000), ")".repeat(1_000));
    assert!(fails(&both).starts_with("error: this computation is nested too deeply\n"));
}

#[test]
fn load_finds_files_beside_the_loading_one_and_keeps_their_locals_apart() {
    let scratch = folder(&[
        ("a/main.gb", "secret = 1\nload \"b/part.gb\"\nsecret, reveal(), numgens I"),
        ("a/b/part.gb", "secret := 2\nreveal = () -> secret\nI = readSystem \"system.ms\""),
        ("a/b/system.ms", "x\n0\nx, x^2"),
    ]);
    assert_eq!(finish(gb().current_dir(scratch.path()).arg("a/main.gb"), "").out, "(1, 2, 2)\n");
}

#[test]
fn the_dialect_goes_with_the_text() {
    let scratch = folder(&[(
        "old.m2",
        "inc = n -> n + 1\ntheirs = () -> (inc(2)^2, value \"inc(2)^2\")\ntheirDegree = degree\n5\n",
    )]);
    let code = "load \"old.m2\"\nR = QQ[x]\ntheirs(), inc(2)^2, theirDegree x, degree x";
    assert_eq!(finish(gb().current_dir(scratch.path()), code).out, "((5, 5), 9, {1}, 1)\n");
}

#[test]
fn save_writes_a_script_that_rebuilds_the_session() {
    let scratch = folder(&[("mine.gb", "1")]);
    let typed = "R = QQ[x, y]\nf = x +\ny\n-f\ng = oo^2; 1/0\nhelp gb\nsave \"s.gb\"\nsave \"s.gb\"\nsave \"mine.gb\"\n";
    assert!(transcript(typed, scratch.path()).contains("`mine.gb` exists"));
    let again = finish(gb().current_dir(scratch.path()).args(["s.gb", "-e", "g"]), "");
    assert_eq!(again.out, "-x - y\nx^2 + 2*x*y + y^2\n");
    assert_eq!(std::fs::read_to_string(scratch.path().join("mine.gb")).unwrap(), "1");
}

#[test]
fn systems_keep_their_names() {
    assert_eq!(
        run_file("s.ms", "a_21, x[1,2],\n  a_021\n\n7\na_21 - 0.5 * x[1,2]/3 , 2a_021^2-1,").out,
        "a_21 + x[1,2]\na_021^2 + 3\n"
    );
    let scratch = folder(&[("s.ms", "a,a_21,to\n0\na*a_21-to")]);
    let code = "I = readSystem \"s.ms\"\nI_0 == a*a_21 - (ring I)_2";
    assert_eq!(finish(gb().current_dir(scratch.path()), code).out, "true\n");
}

#[test]
fn files_open_in_every_usual_encoding() {
    let text = "R = QQ[é];\r2·é\r";
    let wide = |bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let legacy = text.chars().map(|letter| letter as u8).collect();
    let forms: [Vec<u8>; 6] = [
        [text.as_bytes(), b"-- \xe9"].concat(),
        text.into(),
        legacy,
        wide(u16::to_le_bytes, ""),
        wide(u16::to_be_bytes, ""),
        wide(u16::to_be_bytes, "\u{feff}"),
    ];
    let scratch = folder(&[]);
    for bytes in forms {
        std::fs::write(scratch.path().join("s.gb"), bytes).unwrap();
        assert_eq!(finish(gb().current_dir(scratch.path()).arg("s.gb"), "").out, "2*é\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error_however_the_run_ends() {
    for (arguments, status) in [
        (&["-e", "print 1"][..], 1),
        (&["-e", "print 1; exit 0"], 1),
        (&["-e", "<< 1; exit 3"], 3),
        (&["-e", "print 1; 1/0"], 1),
        (&["-e", "try (print 1; stdio << flush); time 1; exit 0"], 1),
        (&["-e", "while true do try print 1"], 1),
        (&["-i", "-e", "1"], 1),
        (&["--help"], 1),
        (&["--version"], 1),
    ] {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let output = gb().args(arguments).stdout(full).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(status), "{arguments:?}");
        assert!(error.contains("cannot write the output"), "{arguments:?}: {error}");
    }
}

#[cfg(unix)]
#[test]
fn input_that_cannot_be_read_is_an_error() {
    for arguments in [&[][..], &["-i"]] {
        let output =
            gb().args(arguments).stdin(std::fs::File::open("/").unwrap()).output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot read the input"));
    }
}

#[test]
fn an_unfinished_line_of_stderr_is_not_lost() {
    for rest in ["", "; exit 0", "; 1/0", "; restart", " << flush; while true do 1"] {
        let code = format!("stderr << \"x\"; stderr << \"y\"{rest}");
        assert!(call(&["--time-limit", "0.5", "-e", &code]).err.starts_with("-- xy\n"), "{code}");
    }
}

#[cfg(unix)]
#[test]
fn an_ignored_interrupt_stays_ignored() {
    use std::io::Write;
    use std::process::Command;

    let shielded = "trap '' INT; exec \"$0\" -e 'print 1' -";
    let mut command = Command::new("sh");
    command.args(["-c", shielded, env!("CARGO_BIN_EXE_gb")]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0; 2]).unwrap();
    let kill = Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status();
    assert!(kill.unwrap().success());
    child.stdin.take().unwrap().write_all(b"sum(1..10^6)").unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(0), &b"500000500000\n"[..]));
}

#[test]
fn the_time_limit_holds_while_gb_waits_for_a_pipe() {
    for script in [&["-"][..], &["-e", "while true do print 1"]] {
        let mut command = gb();
        command.args(["--time-limit", "0.1"]).args(script).stderr(Stdio::null());
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let _open = child.stdin.take();
        assert_eq!(child.wait().unwrap().code(), Some(1));
    }
}

#[test]
fn the_trace_gives_the_seed() {
    let seed = |more: &[&str]| finish(gb().args(["--trace", "-e", "1"]).args(more), "").err;
    assert_eq!(seed(&["--seed", "18446744073709551615"]), "seed 18446744073709551615\n");
    assert_ne!(seed(&[]), seed(&[]));
    assert_eq!(call(&["--seed", "one"]).status, 2);
}
