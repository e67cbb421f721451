//! `Session`, as another program uses it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use gb::session::{Event, Failure, Input, Outcome, Rendering, Stop, Value};
use gb::{Rational, Session};

use crate::support::folder;

/// All that an input shows, which must succeed.
#[track_caller]
fn shown(session: &mut Session, input: impl Into<Input>) -> Vec<String> {
    let reply = session.run(input);
    assert_eq!(reply.outcome, Outcome::Done);
    let line = |event| match event {
        Event::Printed(text) => format!("printed {text}"),
        Event::Value(value) => format!("value {value}"),
        Event::Note(text) => format!("note {text}"),
        other => panic!("{other:?}"),
    };
    reply.events.into_iter().map(line).collect()
}

#[track_caller]
fn failure(outcome: Outcome) -> Failure {
    let Outcome::Failed(failure) = outcome else { panic!("{outcome:?}") };
    failure
}

#[track_caller]
fn figure(session: &mut Session, code: &str) -> Rendering {
    match session.run(code).events.remove(0) {
        Event::Figure(figure) => figure,
        other => panic!("{other:?}"),
    }
}

#[test]
fn events_come_in_order_and_variables_outlive_errors_and_exit() {
    let session = &mut Session::new();
    assert_eq!(
        shown(session, "n = 6\nprint n; << 7; stderr << \"half\" << endl << \"way\"; n + 2"),
        ["value 6", "printed 6\n7", "note half", "value 8", "note way"]
    );
    let error = failure(session.run(Input::text("m = 1;\nn/0").named("cell 2")).outcome);
    assert_eq!((error.to_string().as_str(), error.stop), ("division by zero", None));
    assert!(error.report().contains("cell 2:2:1") && !error.report().contains('\x1b'));
    assert_eq!(session.run("exit 4").outcome, Outcome::Exit(4));
    assert_eq!(shown(session, Input::text("k = n + m\nk").script()), ["printed 7\n"]);
    assert_eq!(session.variables(), ["k", "m", "n", "oo", "ooo", "oooo"]);
    assert!(Session::new().variables().is_empty());
}

#[test]
fn either_dialect_is_read_from_text_and_from_files() {
    let scratch = folder(&[("a.m2", "print dim I"), ("s.ms", "x,y\n0\nx^2-1,y^3")]);
    let session = &mut Session::new();
    assert_eq!(
        shown(session, Input::file(scratch.path().join("s.ms"))),
        ["printed x^2 - 1\ny^3\n"]
    );
    assert_eq!(shown(session, Input::file(scratch.path().join("a.m2"))), ["printed 0\n"]);
    assert_eq!(shown(session, Input::macaulay2("dim I")), ["value 0"]);
    assert_eq!(shown(session, "dim I"), ["value 6"]);
}

#[test]
fn values_come_out_in_the_librarys_types() {
    let session = &mut Session::new();
    session.run("R = QQ[x]; {1/2, x => x^2, gb {x^2 - 1, x^3 - 1}, matrix {{x}}};");
    let Value::List(items) = session.value().unwrap() else { panic!() };
    let [Value::Rational(half), Value::Option(pair), Value::Basis(basis), Value::Other(matrix)] =
        &items[..]
    else {
        panic!("{items:?}")
    };
    assert_eq!(*half, Rational::new(1.into(), 2.into()));
    assert!(matches!(&pair.1, Value::Polynomial(f) if f.to_string() == "x^2"));
    assert_eq!((basis.to_string().as_str(), matrix.text.as_str()), ("{x - 1}", "matrix {{x}}"));
    session.run("5; 1/0");
    assert!(matches!(session.value(), Ok(Value::Null)));
    session.run("L = {}; for i to 10^5 do L = {L}; L;");
    assert!(session.value().unwrap_err().message.contains("nested"));
}

#[test]
fn explanations_have_latex_and_staircases_svg() {
    let session = &mut Session::new();
    session.run("R = QQ[x, y];");
    let steps = figure(session, "explain compare(x, y^2)");
    assert!(steps.text.contains("So x < y^2.") && steps.latex.unwrap().contains("$x < y^{2}$"));
    let stairs = figure(session, "staircase ideal(x^2, y^3)");
    assert!(stairs.text.contains('●') && stairs.svg.unwrap().contains("6 standard monomials"));
    let solid = figure(session, "QQ[a, b, c]; staircase ideal(a, b^2, c^2)");
    assert!(solid.svg.unwrap().contains("4 standard monomials"));
    let flood = session.run(Input::text("toList(1..10^5)").screen(80, 24));
    assert!(matches!(&flood.events[0], Event::Value(Rendering { latex: None, .. })));
}

#[test]
fn long_output_arrives_whole() {
    let expected: String = (1..=200_000).map(|i| format!("é{i}\n")).collect();
    let seen = shown(&mut Session::new(), "for i from 1 to 200000 do print(\"é\" | toString i)");
    assert!(seen == [format!("printed {expected}")]);
}

#[test]
fn another_thread_cancels_once_progress_is_heard() {
    let mut session = Session::new();
    let canceller = session.canceller();
    let (sender, heard) = std::sync::mpsc::channel();
    let running = std::thread::spawn(move || {
        let outcome = session.stream("n = 3; gb cyclic(11, ZZ/32003)", |event| {
            if matches!(event, Event::Status(status) if status.to_string().contains("pairs left")) {
                sender.send(()).unwrap();
            }
        });
        (session, outcome)
    });
    heard.recv().unwrap();
    canceller.cancel();
    let (mut session, outcome) = running.join().unwrap();
    assert_eq!(failure(outcome).stop, Some(Stop::Cancelled));
    canceller.cancel();
    assert_eq!(shown(&mut session, "dim katsura n"), ["value 8"]);
}

#[test]
fn the_guards_need_no_shell_and_no_large_stack() {
    let guarded = || {
        let session = &mut Session::new();
        for (code, message) in [
            ("f = n -> f(n + 1) + 1; f 0".to_owned(), "nested"),
            ("(".repeat(1_000_000), "deep"),
            ("2^(10^12)".to_owned(), "too large"),
        ] {
            assert!(failure(session.run(code).outcome).message.contains(message));
        }
        let limit = Duration::from_millis(30);
        let mut timed = Session::builder().time_limit(limit).build();
        let mut cramped = Session::builder().memory_limit(1 << 20).build();
        let endless = "while true do try (while true do 1)";
        assert_eq!(failure(timed.run(endless).outcome).stop, Some(Stop::TimeLimit(limit)));
        assert_eq!(failure(cramped.run(endless).outcome).stop, Some(Stop::MemoryLimit(1 << 20)));
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(guarded).unwrap().join().unwrap();
}

#[test]
fn a_listener_that_panics_leaves_the_session_usable() {
    let session = &mut Session::new();
    let run = || session.stream("n = 2; while true do print n", |_| panic!("the listener's"));
    assert!(catch_unwind(AssertUnwindSafe(run)).is_err());
    assert_eq!(shown(session, "n"), ["value 2"]);
}

#[test]
fn names_are_completed_and_unfinished_input_is_told() {
    fn shared(session: Session) -> impl Send + Sync {
        session
    }
    let mut session = Session::builder().seed(7).build();
    session.run("myIdéal = 1;");
    let completion = session.complete("é + myid");
    assert_eq!((completion.start, completion.names), (5, vec!["myIdéal".to_owned()]));
    assert!(session.complete("\"myI").names.is_empty());
    assert!(!session.is_finished("1 +") && session.is_finished("1 + )"));
    assert_eq!(session.seed(), 7);
    drop(shared(session));
}
