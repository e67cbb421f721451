//! Checkpoints and executors, with a store that keeps everything and workers that misbehave.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::jobs::Workshop;
use super::*;
use crate::control::bytes;
use crate::control::executor::Pending;
use crate::lift::cluster::{Job, Reply as Answer};

/// Each kind of question that goes through a lift.
const LIFTS: [&str; 5] = [
    "QQ[x, y, z]; gb({3^99 x^2 + y z - 1, 5^70 y^2 - x + z, z^2 - 7^60 x y + 2}, Strategy => F4)",
    "gb(katsura 5, Lex)",
    "QQ[x, y]; solve {3^99 x^3 + y^2 - 1, 5^70 y^3 - x y + 2}",
    "QQ(a)[x, y]; gb({3^99 x^2 + a y - 1, 5^70 y^2 - x y + a}, Strategy => F4)",
    "toField(QQ[i]/(i^2 + 1))[x, y]; gb({3^999 x^2 + i y, 5^70 y^2 - x y + i}, Strategy => F4)",
];

const OTHERS: [&str; 6] = [
    "G = gb katsura(5, ZZ/101); (isCertified G, G)",
    "G = gb(katsura(4, ZZ/(2^89 - 1)), Strategy => F4, Certify => true); (isCertified G, G)",
    "G = gb(katsura 4, Strategy => F4, Certify => true); (isCertified G, G)",
    "(GF 9)(t)[x, y]; gb {a x^2 + t y - 1, y^2 - x y/t + a}",
    "QQ[x, y, z]; syz matrix {{x^2 - y z, 2 x y - z^2, y^2}}",
    "QQ[a..d]; gb(toricIdeal({{1, 1, 1, 1}, {0, 1, 3, 4}}, ring a), Lex)",
];

#[derive(Debug, Default)]
struct Seen {
    printed: String,
    notes: Vec<String>,
    rounds: usize,
}

fn run(settings: Builder, code: &str) -> Result<Seen, String> {
    let (mut session, mut seen) = (settings.threads(1).text_only().build(), Seen::default());
    let outcome = session.stream(Input::text(code).script(), |event| match event {
        Event::Printed(text) => seen.printed += &text,
        Event::Value(value) => seen.printed += &value.text,
        Event::Note(text) if !text.contains("general") => seen.notes.push(text),
        Event::Round(_) => seen.rounds += 1,
        _ => {}
    });
    match outcome {
        Outcome::Failed(failure) => Err(failure.message),
        _ => Ok(seen),
    }
}

fn plainly(code: &str) -> String {
    Some(run(Session::builder(), code).unwrap().printed).filter(|text| text.len() > 20).unwrap()
}

fn keeping(folder: &Path) -> Builder {
    Builder { store: Some(Arc::new(Store::eager(folder))), ..Builder::default() }
}

/// The files below a folder, by their names from there.
fn files(folder: &Path) -> Vec<(String, Vec<u8>)> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            let inner = files(&entry.path()).into_iter();
            found.extend(inner.map(|(below, bytes)| (format!("{name}/{below}"), bytes)));
        } else {
            found.push((name, fs::read(entry.path()).unwrap()));
        }
    }
    found.sort();
    found
}

fn folder_of(files: &[(String, Vec<u8>)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path: PathBuf = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

/// The results that a run under seed 1 keeps, and the work toward them, which stays where they
/// cannot be written.
fn kept(code: &str) -> [Vec<(String, Vec<u8>)>; 2] {
    let (whole, blocked) = (folder_of(&[]), folder_of(&[("set-aside".into(), Vec::new())]));
    run(keeping(whole.path()).seed(1), code).unwrap();
    let results = files(whole.path());
    assert!(
        !results.is_empty() && results.iter().all(|file| file.0.ends_with(".result")),
        "{code}"
    );
    results.iter().for_each(|file| fs::create_dir(blocked.path().join(&file.0)).unwrap());
    let seen = run(keeping(blocked.path()).seed(1), code).unwrap();
    assert!(seen.notes.iter().any(|note| note.starts_with("cannot write a checkpoint")));
    assert_eq!(seen.printed, plainly(code));
    fs::remove_file(blocked.path().join("set-aside")).unwrap();
    [results, files(blocked.path())]
}

#[test]
fn a_kept_result_is_the_same_and_as_proved() {
    for code in LIFTS.iter().chain(&OTHERS) {
        let [results, _] = kept(code);
        let folder = folder_of(&results);
        let seen = run(keeping(folder.path()), code).unwrap();
        assert_eq!((seen.printed, seen.notes, seen.rounds), (plainly(code), vec![], 0), "{code}");
    }
}

#[test]
fn an_unproved_basis_never_answers_for_the_exact_engine() {
    let (folder, ring) =
        (folder_of(&[]), "toField(QQ[i]/(i^2 + 1))[x, y]; F = {x^2 + i y, y^2 - x y + i};");
    for options in ["F4", "F4, Certify => true", "Buchberger"] {
        let code = format!("{ring} print isCertified gb(F, Strategy => {options})");
        let printed = run(keeping(folder.path()), &code).unwrap().printed;
        assert_eq!(printed, format!("{}\n", options != "F4"));
    }
}

#[test]
fn a_run_resumes_from_any_part_of_its_work_under_any_seed() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (at, code) in LIFTS.iter().enumerate() {
        let ([results, pieces], expected) = (kept(code), plainly(code));
        assert!(pieces.iter().any(|file| file.0.ends_with(".images")), "{code}");
        for turn in 0..6 {
            let some = pieces.iter().filter(|_| turn < 2 || rng.bool()).cloned();
            let folder = folder_of(&Vec::from_iter(some));
            let seen = run(keeping(folder.path()).seed(turn % 2), code).unwrap();
            assert_eq!((&seen.printed, seen.notes), (&expected, vec![]), "{code}");
            assert!(turn >= 2 || at >= 3 || seen.rounds == 0, "the record is taken up: {code}");
            let left = files(folder.path());
            assert!(left.iter().map(|file| &file.0).eq(results.iter().map(|file| &file.0)));
        }
    }
}

#[test]
fn a_file_that_is_cut_flipped_swapped_or_newer_is_set_aside() {
    let mut rng = fastrand::Rng::with_seed(2);
    for code in LIFTS {
        let expected = plainly(code);
        for (whole, harm) in kept(code).iter().flat_map(|all| (0..4).map(move |harm| (all, harm))) {
            let mut harmed = whole.clone();
            for (_, bytes) in &mut harmed {
                let at = rng.usize(..bytes.len());
                match harm {
                    0 => bytes.truncate(at),
                    1 => bytes[at] ^= 1 << rng.u8(..8),
                    2 => {
                        *bytes =
                            bytes::seal("other", |out| out.extend(&bytes[12..bytes.len() - 32]))
                    }
                    _ => bytes[8] = 2,
                }
            }
            let folder = folder_of(&harmed);
            let seen = run(keeping(folder.path()), code).unwrap();
            assert_eq!(seen.printed, expected, "{code}");
            assert!(seen.notes.iter().all(|note| note.ends_with("it is set aside")));
            assert!(harm < 3 || seen.notes[0].contains("format 2, from a newer gb"));
            assert_eq!(files(&folder.path().join("set-aside")).len(), seen.notes.len(), "{code}");
        }
    }
}

/// `ROUNDS=50` makes it a long run.
#[test]
fn a_change_behind_a_right_checksum_ends_without_a_panic() {
    let rounds: usize = std::env::var("ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    let (mut rng, code) = (fastrand::Rng::with_seed(3), LIFTS[0]);
    let expected = plainly(code);
    for (whole, _) in kept(code).iter().flat_map(|all| (0..150 * rounds).map(move |n| (all, n))) {
        let mut changed = whole.clone();
        let (name, bytes) = &mut changed[rng.usize(..whole.len())];
        let mut body = bytes[12..bytes.len() - 32].to_vec();
        let at = rng.usize(..body.len());
        body[at] = [0, 1, 255, body[at] ^ 1, body[at].wrapping_add(2)][rng.usize(..5)];
        *bytes = bytes::seal(name, |out| out.extend(body));
        let (is_image, name) = (name.ends_with(".images"), name.clone());
        let seen = run(keeping(folder_of(&changed).path()), code);
        assert!(seen.is_ok(), "{name} at {at}: {seen:?}");
        assert!(!is_image || seen.unwrap().printed == expected, "{name} at {at}");
    }
}

#[test]
fn the_stored_sample_of_format_1_opens() {
    let sample = files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoints/1"));
    let (results, pieces): (Vec<_>, Vec<_>) =
        sample.into_iter().partition(|file| file.0.ends_with(".result"));
    for (stored, codes) in [(results, [&LIFTS[..], &OTHERS].concat()), (pieces, LIFTS[..3].into())]
    {
        let folder = folder_of(&stored);
        for code in codes {
            let seen = run(keeping(folder.path()), code).unwrap();
            assert_eq!(
                (seen.printed, seen.notes, seen.rounds),
                (plainly(code), vec![], 0),
                "{code}"
            );
        }
    }
}

/// What becomes of the reply to the job with some number. `None` never comes.
type Fate = fn(usize, Vec<u8>, &[Vec<u8>]) -> Option<Result<Vec<u8>, String>>;

/// Three workers. A job goes to the one that has worked least.
struct Workers {
    shops: [(Workshop, AtomicUsize); 3],
    fate: Fate,
    replies: Mutex<Vec<Vec<u8>>>,
    plans_sent: Mutex<usize>,
}

impl fmt::Debug for Workers {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("Workers")
    }
}

impl Pending for Option<Result<Vec<u8>, String>> {
    fn poll(&mut self) -> Self {
        self.take()
    }
}

impl Executor for Workers {
    fn submit(&self, job: &[u8]) -> Result<Box<dyn Pending>, String> {
        let mut replies = self.replies.lock().unwrap();
        let number = replies.len();
        *self.plans_sent.lock().unwrap() += usize::from(!Job::open(job).unwrap().plan.is_empty());
        let (shop, done) = self.shops.iter().min_by_key(|shop| shop.1.load(Relaxed)).unwrap();
        let reply = shop.work(job, std::thread::current().id()).unwrap();
        done.fetch_add(Answer::open(&reply).unwrap().images.is_some().into(), Relaxed);
        replies.push(reply.clone());
        Ok(Box::new((self.fate)(number, reply, &replies)))
    }
}

fn spread(fate: Fate, settings: Builder, code: &str) -> (Result<String, String>, Arc<Workers>) {
    let (shops, replies, plans_sent) = Default::default();
    let workers = Arc::new(Workers { shops, fate, replies, plans_sent });
    (run(settings.executor(workers.clone()), code).map(|seen| seen.printed), workers)
}

/// The reply with a right checksum, and a wrong entry in each of the first images.
fn falsified(reply: &[u8], images: usize) -> Vec<u8> {
    let mut reply = Answer::open(reply).unwrap();
    for image in reply.images.iter_mut().flatten().flatten().take(images) {
        let entry = image.lists.iter_mut().flatten().last().unwrap();
        *entry = *entry / 2 + 1;
    }
    reply.sealed()
}

const SPREAD: [&str; 3] = ["gb katsura 8", "gb(katsura 7, Lex)", "realSolutions katsura 7"];

#[test]
fn jobs_that_are_lost_repeated_or_falsified_leave_the_answer_right() {
    let fates: [Fate; 6] = [
        |_, reply, _| Some(Ok(reply)),
        |n, reply, _| Some(if n % 4 == 1 { Err("it died".into()) } else { Ok(reply) }),
        |n, reply, _| (n % 5 != 4).then_some(Ok(reply)),
        |n, reply, all| Some(Ok(if n % 4 == 3 { all[n - 1].clone() } else { reply })),
        |n, reply, _| Some(Ok(reply[..reply.len() - usize::from(n % 4 == 2)].to_vec())),
        |n, reply, _| Some(Ok(falsified(&reply, [1, 0, 2, 0, 0, 0, 0, 16][n % 8]))),
    ];
    for (at, code) in SPREAD.iter().enumerate() {
        let expected = plainly(code);
        for fate in &fates[[0, 5, 5][at]..] {
            let (printed, workers) = spread(*fate, Session::builder().seed(1), code);
            assert!(printed.unwrap() == expected, "{code}");
            assert!(workers.replies.lock().unwrap().len() > 3, "{code}");
        }
    }
}

#[test]
fn jobs_that_vanish_do_not_hold_back_the_later_ones() {
    // As many vanish as three workers have out.
    let vanishes: Fate = |n, reply, _| (!(16..24).contains(&n)).then_some(Ok(reply));
    let settings = Session::builder().seed(1).time_limit(Duration::from_secs(600));
    assert!(spread(vanishes, settings, SPREAD[1]).0.unwrap() == plainly(SPREAD[1]));
}

#[test]
fn workers_that_are_mostly_wrong_or_lost_give_an_error() {
    let fates: [(Fate, &str); 2] = [
        (|_, reply, _| Some(Ok(falsified(&reply, 12))), "the executor"),
        (|_, _, _| Some(Err("no module named gb_cas".into())), "in a row: no module named gb_cas"),
    ];
    for (fate, reason) in fates {
        let (printed, _) = spread(fate, Session::builder().seed(1), SPREAD[0]);
        assert!(printed.as_ref().is_err_and(|error| error.contains(reason)), "{reason}");
    }
}

#[test]
fn each_worker_is_sent_the_plan_once_and_its_images_are_kept() {
    let (folder, code) = (folder_of(&[]), "gb(katsura 7, Lex)");
    let dies: Fate = |n, reply, _| Some(if n < 24 { Ok(reply) } else { Err("it died".into()) });
    assert!(spread(dies, keeping(folder.path()), code).0.is_err());
    assert!(files(folder.path()).iter().any(|file| file.0.ends_with(".images")));
    let (printed, workers) = spread(|_, reply, _| Some(Ok(reply)), keeping(folder.path()), code);
    assert!(printed.unwrap() == plainly(code));
    let (jobs, plans) =
        (workers.replies.lock().unwrap().len(), *workers.plans_sent.lock().unwrap());
    assert!(plans == 3 && jobs > 12, "{plans} plans in {jobs} jobs");
}
