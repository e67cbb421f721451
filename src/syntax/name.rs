//! Interned names, so that looking up a variable is indexing an array.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

struct Entry {
    index: usize,
    text: &'static str,
}

#[derive(Default)]
struct Table {
    public: FxHashMap<&'static str, Name>,
    count: usize,
}

impl Table {
    fn add(&mut self, text: &'static str) -> Name {
        self.count += 1;
        Name(Box::leak(Box::new(Entry { index: self.count - 1, text })))
    }
}

static TABLE: LazyLock<Mutex<Table>> = LazyLock::new(Mutex::default);

#[derive(Clone, Copy)]
pub(crate) struct Name(&'static Entry);

impl Name {
    pub fn new(text: &str) -> Self {
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&name) = table.public.get(text) {
            return name;
        }
        let name = table.add(text.to_owned().leak());
        table.public.insert(name.text(), name);
        name
    }

    /// A name with the same spelling that equals no other: what `:=` declares.
    pub fn private(self) -> Self {
        TABLE.lock().unwrap_or_else(PoisonError::into_inner).add(self.text())
    }

    pub fn text(self) -> &'static str {
        self.0.text
    }

    /// A small number that no other name has.
    pub fn index(self) -> usize {
        self.0.index
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.index() == other.index()
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index().hash(state);
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.text())
    }
}
