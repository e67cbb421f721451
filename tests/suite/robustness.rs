//! No text makes gb panic: not random characters, not damaged programs, not any builtin on any values.
//!
//! `ROUNDS=100 cargo test robustness` runs a hundred times as many, and `SEED` picks others.

use fastrand::Rng;

use crate::support::{builtin_names, files, finish_unchecked, folder, gb, project, run, setting};

/// Between double spaces.
const PIECES: &str = "(  )  {  }  [  ]  ,  ;  \n  +  -  *  /  //  %  ^  _  #  #?  .  ..  ..<  _*  !  |  :  \
    =  :=  ==  ===  ->  =>  <  <-  <<  >>  @@  **  \"  \\  ///  --  -*  *-  '  if  then  else  for  from  \
    to  in  do  list  when  try  new  symbol  local  not  and  return  break  continue  explain  time  \
    help  x  y  e  R  I  QQ  ZZ  Lex  x_1  0  1  2  -1  0.5  1e-3  0x1f  2147483648  \
    18446744073709551616  ²  ⁻  ₁  −  ·  α  𝑥  “  \u{a0}  \u{2028}  \u{301}  \u{1b}  \t  😀";

/// Between double spaces.
const VALUES: &str = "0  1  -1  2  3  2^64  -2^63  1/2  infinity  true  null  \"\"  \"é1\"  symbol q  \
    {}  ()  1:x  {0}  {1, 2}  {-1, 5}  (2, 1)  {{}}  {{1, 2}, {3}}  {{1, 0}, {0, 1}}  {{1, 2, 3}}  \
    x  y  0_R  1_R  x^2 - y  2*x*y + 1  u  u^2 + 1  {x}  {x, y}  {x^2 - y, 0}  {x, u}  x => 1  \
    {x => y, y => 0}  R  S  QQ  ZZ  ZZ/2  E  1_(ZZ/5)  Lex  Lex(y, x)  Weights => {-1}  Eliminate 3  \
    I  ideal 0_R  ideal 1_R  ideal 0_E  ideal(x*y)  ideal(u^2)  gb I  gb(I, Lex)  gb {0_R}  (i -> i)  \
    ((i, j) -> true)  dim  Q  v  ideal v  vars Q  R/ideal 1_R  D  w  ideal w  vars R  vars E  vars S  \
    matrix {{1, 2}, {3, 4}}  matrix {{x, 0}, {1/2, y}}  matrix {{0_R}}  map(R^0, R^2, 0)  \
    map(QQ^2, QQ^0, 0)  mutableMatrix {{1, 2}}  vector {x, y}  R^2  R^0  ZZ^1  image vars R  \
    map(R, S, {x})  map(Q, R, {v, 0})  monomialIdeal(x^2)  set {}  set {1, x}  tally {1, 1}  \
    hashTable {1 => x}  new MutableHashTable  new MutableList from {1}  List  method()  ii  \
    factor(x^2*y)  factor 12  hilbertSeries ideal x  net 1 || \"a\"";

const OPERATORS: &str = "+ - * / // % ^ _ # #? .. | : == === < ** ++ || => @@ \\ ? << &";

const PRELUDE: &str = "E = QQ[]; Q = QQ[v]/v^2; D = QQ[w, z, Degrees => {{1, 0}, {2, 1}}]; \
    S = ZZ/2[u]; R = QQ[x, y]; I = ideal(x^2 - y, y^2 - 1);\n";

fn pick<'a, T>(rng: &mut Rng, choices: &'a [T]) -> &'a T {
    &choices[rng.usize(..choices.len())]
}

fn one_of(rng: &mut Rng, choices: &'static str) -> &'static str {
    rng.choice(choices.split("  ").collect::<Vec<_>>()).unwrap()
}

/// A piece of text, at times between spaces.
fn piece(rng: &mut Rng) -> String {
    let piece = one_of(rng, PIECES);
    if rng.bool() { format!(" {piece} ") } else { piece.to_owned() }
}

/// A few consecutive lines of a sample, with a few pieces inserted, removed or swapped in.
fn damaged(rng: &mut Rng, sample: &str) -> String {
    let lines: Vec<&str> = sample.split_inclusive('\n').collect();
    let start = if lines.len() > 12 { rng.usize(..lines.len() - 6) } else { 0 };
    let mut letters: Vec<char> =
        lines[start..].iter().take(12).flat_map(|line| line.chars()).collect();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=letters.len());
        let end = (at + rng.usize(..4)).min(letters.len());
        letters.splice(at..end, if rng.bool() { piece(rng) } else { String::new() }.chars());
    }
    letters.into_iter().collect()
}

/// Gives each generated case to one prompt, which must outlive them all. A case is an extension
/// and the texts of some files, which are read in turn whether or not one fails.
fn survives(count: u64, mut generate: impl FnMut(&mut Rng) -> (&'static str, Vec<String>)) {
    for round in 0..setting("ROUNDS", 1) {
        let mut rng = Rng::with_seed(setting("SEED", 0) + round);
        let (scratch, mut typed, mut texts) = (folder(&[]), String::new(), Vec::new());
        for _ in 0..count {
            let (extension, case) = generate(&mut rng);
            typed += &format!("restart; {PRELUDE}");
            for text in case {
                let name = format!("{}.{extension}", texts.len());
                std::fs::write(scratch.path().join(&name), &text).unwrap();
                let verb = if extension == "ms" { "readSystem" } else { "load" };
                typed += &format!("{verb} \"{name}\";\nerror \"done\"\n");
                texts.push(text);
            }
        }
        let mut command = gb();
        command.current_dir(scratch.path()).args([
            "-iq",
            "--time-limit",
            "0.2",
            "--memory-limit",
            "200M",
        ]);
        let run = finish_unchecked(&mut command, &typed);
        // By its echo, since the time limit may reword even this error.
        let reports: Vec<&str> = run.err.split("│ error \"done\"\n").collect();
        let panics = texts.iter().zip(&reports).filter_map(|(text, report)| {
            Some(format!("{text}\n{}", report.split_once("panicked")?.1))
        });
        let panics: Vec<String> = panics.collect();
        assert!(panics.is_empty(), "{}", panics.join("\n"));
        assert_eq!(texts.get(reports.len() - 1), None, "this ended the prompt");
    }
}

fn samples(extensions: &[&str]) -> Vec<String> {
    let paths = files(&project("tests/cases"), extensions)
        .into_iter()
        .chain(files(&project("examples"), extensions));
    paths.filter_map(|path| std::fs::read_to_string(path).ok()).collect()
}

fn dialect(rng: &mut Rng) -> &'static str {
    if rng.bool() { "gb" } else { "m2" }
}

#[test]
fn the_sample_values_exist() {
    let values: Vec<&str> = VALUES.split("  ").collect();
    assert_eq!(
        run(&format!("{PRELUDE}#{{{}}}", values.join(", "))).out,
        format!("{}\n", values.len())
    );
}

#[test]
fn random_text_is_refused_or_run() {
    survives(40, |rng| {
        let mut text = || (0..rng.usize(1..12)).map(|_| piece(rng)).collect();
        let texts = (0..10).map(|_| text()).collect();
        (*pick(rng, &["gb", "m2", "ms"]), texts)
    });
}

#[test]
fn damaged_scripts_are_refused_or_run() {
    let scripts = samples(&["gb", "m2"]);
    survives(400, |rng| {
        let sample = pick(rng, &scripts);
        (dialect(rng), vec![damaged(rng, sample)])
    });
}

#[test]
fn damaged_systems_are_refused_or_read() {
    let systems = samples(&["ms"]);
    survives(400, |rng| {
        let sample = pick(rng, &systems);
        ("ms", vec![damaged(rng, sample)])
    });
}

const ENDING: [&str; 3] = ["exit", "quit", "restart"];

#[test]
fn builtins_and_operators_refuse_what_they_cannot_take() {
    let mut names = builtin_names();
    names.retain(|name| !ENDING.contains(&name.as_str()));
    let operators: Vec<&str> = OPERATORS.split(' ').chain([" "]).collect();
    survives(60, |rng| {
        let mut statement = || {
            let values = [(); 3].map(|()| one_of(rng, VALUES));
            let code = match rng.usize(..4) {
                0 => format!("({}) {} ({})", values[0], pick(rng, &operators), values[1]),
                count => format!("{}({})", pick(rng, &names), values[..count].join(", ")),
            };
            format!("try toString({code});")
        };
        let texts = (0..60).map(|_| statement()).collect();
        (dialect(rng), texts)
    });
}

/// Random arguments rarely fit a form, so these start from each form's own example.
#[test]
fn examples_with_other_arguments_are_refused_or_run() {
    let pages = crate::support::files(&project(crate::reference::FOLDER), &["md"]);
    let reference: String =
        pages.iter().map(|page| std::fs::read_to_string(page).unwrap()).collect();
    let inputs = |block: &'_ str| -> Vec<String> {
        block.lines().filter_map(|line| Some(line.strip_prefix("gb> ")?.to_owned())).collect()
    };
    let mut examples: Vec<Vec<String>> = reference.split("```").map(inputs).collect();
    examples.retain(|lines| {
        !lines.is_empty() && !lines.iter().any(|line| ENDING.iter().any(|word| line.contains(word)))
    });
    survives(300, |rng| {
        let mut lines = pick(rng, &examples).clone();
        for _ in 0..6 {
            let line = pick(rng, &lines).clone();
            lines.push(with_other_argument(rng, &line));
        }
        (dialect(rng), lines)
    });
}

/// A line in which one argument or element, or all after a space, is some other value.
fn with_other_argument(rng: &mut Rng, line: &str) -> String {
    let starts: Vec<usize> = line.match_indices(['(', '{', ' ']).map(|(at, _)| at + 1).collect();
    let Some(&start) = rng.choice(&starts) else { return line.to_owned() };
    let mut depth = 0;
    let length = line[start..].find(|letter| {
        depth += i32::from("({[".contains(letter)) - i32::from(")}]".contains(letter));
        depth < 0 || (depth == 0 && ",;".contains(letter))
    });
    let end = length.map_or(line.len(), |length| start + length);
    format!("{}({}){}", &line[..start], one_of(rng, VALUES), &line[end..])
}
