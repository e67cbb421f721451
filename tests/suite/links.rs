//! The links of the README and the book lead somewhere, and the contents list every page.

use std::collections::HashSet;
use std::path::Path;

use crate::support::{files, project};

/// The anchors of one page's headings, as mdBook names them.
#[derive(Default)]
pub struct Anchors(HashSet<String>);

impl Anchors {
    pub fn add(&mut self, heading: &str) -> String {
        let is_kept = |c: &char| c.is_alphanumeric() || "-_".contains(*c);
        let stem: String =
            heading.to_lowercase().replace(' ', "-").chars().filter(is_kept).collect();
        let numbered = (1..).map(|n| format!("{stem}-{n}"));
        [stem.clone()].into_iter().chain(numbered).find(|name| self.0.insert(name.clone())).unwrap()
    }
}

/// A page without its blocks of code.
fn prose(page: &Path) -> String {
    std::fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

fn targets(page: &Path) -> Vec<String> {
    let text: String = prose(page).split('`').step_by(2).collect();
    text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0.to_owned())).collect()
}

fn anchors(page: &Path) -> Anchors {
    let mut anchors = Anchors::default();
    for heading in prose(page).lines().filter(|line| line.starts_with('#')) {
        anchors.add(heading.trim_start_matches('#').trim());
    }
    anchors
}

#[test]
fn no_link_is_broken() {
    let (book, mut broken) = (project("book/src").canonicalize().unwrap(), Vec::new());
    for page in [vec![project("README.md")], files(&book, &["md"])].concat() {
        let own = anchors(&page);
        for target in targets(&page).into_iter().filter(|target| !target.contains("://")) {
            let (file, anchor) = target.split_once('#').unwrap_or((&target, ""));
            // The built book holds nothing from outside its own folder.
            let leads_there = match page.with_file_name(file).canonicalize() {
                _ if file.is_empty() => own.0.contains(anchor),
                Ok(path) if page.starts_with(&book) && !path.starts_with(&book) => false,
                Ok(path) => anchor.is_empty() || anchors(&path).0.contains(anchor),
                Err(_) => false,
            };
            broken.extend((!leads_there).then(|| format!("{}: {target}", page.display())));
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn the_contents_list_every_page() {
    let contents = project("book/src/SUMMARY.md");
    let listed: Vec<_> =
        targets(&contents).iter().map(|page| contents.with_file_name(page)).collect();
    for page in files(&project("book/src"), &["md"]) {
        assert!(page == contents || listed.contains(&page), "{} is not listed", page.display());
    }
}
