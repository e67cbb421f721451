//! `--checkpoint`, in runs that are killed or that share their folder.

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::support::{files, finish, folder, gb, run};

const CODE: &str = "gb katsura 9";

fn keeping(folder: &Path) -> Command {
    let mut command = gb();
    command.args(["--threads", "1", "--seed", "7", "-e", CODE, "--checkpoint"]).arg(folder);
    command
}

fn start(folder: &Path) -> Child {
    keeping(folder).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_run_that_is_killed_again_and_again_ends_right() {
    let (kept, expected) = (folder(&[]), run(CODE).out);
    for milliseconds in [20, 150, 200, 250, 300, 350, 400] {
        let mut child = start(kept.path());
        std::thread::sleep(Duration::from_millis(milliseconds));
        child.kill().unwrap();
        child.wait().unwrap();
    }
    let last = finish(&mut keeping(kept.path()), "");
    assert!(last.out == expected && last.err.is_empty(), "{}", last.err);
    assert!(files(kept.path(), &["images", "part"]).is_empty());
}

#[test]
fn two_runs_share_a_folder() {
    let (kept, expected) = (folder(&[]), run(CODE).out);
    let mut first = start(kept.path());
    let second = finish(&mut keeping(kept.path()), "");
    let printed = std::io::read_to_string(first.stdout.take().unwrap()).unwrap();
    assert!(first.wait().unwrap().success() && second.err.is_empty(), "{}", second.err);
    assert!(printed == expected && second.out == expected);
}

#[cfg(unix)]
#[test]
fn a_disk_with_no_room_gets_one_note_and_keeps_no_part_of_a_file() {
    let kept = folder(&[]);
    let plain = keeping(kept.path());
    // Past this limit on a file's size a write fails halfway, as on a full disk.
    let mut limited = Command::new("sh");
    limited.args(["-c", r#"trap "" XFSZ; ulimit -f 1; exec "$@""#, "sh"]);
    let ended = finish(limited.arg(plain.get_program()).args(plain.get_args()), "");
    assert!(ended.status == 0 && ended.out == run(CODE).out, "{}", ended.err);
    assert_eq!(ended.err.matches("cannot write a checkpoint").count(), 1, "{}", ended.err);
    assert!(files(kept.path(), &["result", "images", "part"]).is_empty());
}

#[test]
fn a_folder_that_cannot_be_made_stops_the_run_at_once() {
    let taken = folder(&[("file", "")]);
    let refused = finish(&mut keeping(&taken.path().join("file")), "");
    assert!(refused.status == 2 && refused.err.contains("cannot keep checkpoints in"));
}

#[test]
fn dask_is_for_the_python_package() {
    let refused = finish(gb().args(["--dask", "tcp://127.0.0.1:1", "-e", "1"]), "");
    assert!(refused.status == 2 && refused.err.contains("python -m gb_cas --dask"));
}
