//! Imports run one way between the folders of `src/`, and no topic of builtins imports another.

use std::path::Path;

use crate::support::{files, project};

/// A folder imports only from those before it.
const LAYERS: &str = "control numbers univariate lift algebra factor groebner ideal module solve \
    curve syntax render interface eval builtins macaulay2 session shell python";

/// The paths that a tree such as `a::{b, c::{d, e}}` spells, from the start of `text`.
fn paths(text: &mut &str) -> Vec<Vec<String>> {
    *text = text.trim_start();
    if let Some(rest) = text.strip_prefix('{') {
        *text = rest;
        let mut all = Vec::new();
        loop {
            all.extend(paths(text));
            let end = text.find([',', '}']).unwrap();
            let is_last = text[end..].starts_with('}');
            *text = &text[end + 1..];
            if is_last {
                return all;
            }
        }
    }
    let (name, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap());
    *text = rest.strip_prefix("::").unwrap_or(rest);
    let tails = if rest.starts_with("::") { paths(text) } else { vec![Vec::new()] };
    tails.into_iter().map(|tail| [vec![name.to_owned()], tail].concat()).collect()
}

/// A file without its comments and its closing module of tests.
fn code(file: &Path) -> String {
    let text = std::fs::read_to_string(file).unwrap();
    let lines = text.lines().take_while(|line| *line != "mod tests {");
    lines
        .filter(|line| !line.trim_start().starts_with("//"))
        .flat_map(|line| [line, "\n"])
        .collect()
}

/// Each file's module, with each path in it that starts with `crate` or `super`, from the crate's root.
fn imports() -> Vec<(Vec<String>, Vec<String>)> {
    let (root, mut found) = (project("src"), Vec::new());
    let library = code(&root.join("lib.rs"));
    let exported: Vec<_> =
        library.split("pub use ").skip(1).flat_map(|mut rest| paths(&mut rest)).collect();
    for file in files(&root, &["rs"]).iter().filter(|file| !file.ends_with("tests.rs")) {
        let module = file.strip_prefix(&root).unwrap().with_extension("");
        let module: Vec<String> = module
            .iter()
            .map(|part| part.to_string_lossy().into())
            .filter(|part| part != "mod")
            .collect();
        let code = code(file);
        for (at, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
            for path in if code[..at].ends_with(':') { Vec::new() } else { paths(&mut &code[at..]) }
            {
                let ups = path.iter().take_while(|part| *part == "super").count();
                let path = match ups {
                    0 => path[1..].to_vec(),
                    _ => [&module[..module.len() - ups], &path[ups..]].concat(),
                };
                // A public name counts as the folder that defines it.
                let home = exported.iter().find(|home| home.last() == path.first());
                found.push((module.clone(), home.cloned().unwrap_or(path)));
            }
        }
    }
    found
}

#[test]
fn imports_run_one_way() {
    let layer = |folder: &str| {
        let found = LAYERS.split_whitespace().position(|known| known == folder);
        found.unwrap_or_else(|| panic!("`{folder}` has no place among the layers"))
    };
    let is_wrong = |(from, to): &(Vec<String>, Vec<String>)| match (&*from[0], &*to[0]) {
        (_, "") | ("lib" | "main", _) => false,
        ("builtins", "builtins") => from.len() > 1 && from.get(1) != to.get(1),
        // It reaches a builtin by its name, as a script does.
        ("macaulay2", "builtins") => true,
        ("syntax", to) => !["syntax", "control"].contains(&to),
        (from, to) => layer(to) > layer(from),
    };
    let imports = imports();
    assert!(imports.iter().any(|(from, to)| from[0] == "builtins" && to[0] == "eval"));
    let wrong = imports.into_iter().filter(is_wrong);
    let wrong: Vec<_> =
        wrong.map(|(from, to)| format!("{} imports {}", from.join("::"), to.join("::"))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
