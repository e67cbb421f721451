//! The code that users install for their types, which goes before the library's.

use rustc_hash::FxHashMap;

use super::value::types::{ancestors, class};
use super::{Interpreter, Outcome, Value};
use crate::syntax::Dialect;

/// The code that users have installed.
#[derive(Default)]
pub(crate) struct Methods {
    /// The functions that `method` has made. Each goes by its place here.
    pub made: Vec<Value>,
    /// By that place, or by the name of a builtin or an operator: the types, and their code.
    pub code: FxHashMap<Value, Vec<(Vec<Value>, Value)>>,
}

impl Methods {
    pub fn is_empty(&self) -> bool {
        self.code.is_empty()
    }

    /// The code whose types are nearest to those of the arguments, the first argument's above all.
    pub fn find(&self, key: &Value, arguments: &[Value]) -> Option<Value> {
        self.nearest(key, arguments).map(|nearest| nearest.1)
    }

    /// The same, after how far its types are.
    fn nearest(&self, key: &Value, arguments: &[Value]) -> Option<(Vec<usize>, Value)> {
        let distances = |types: &[Value]| -> Option<Vec<usize>> {
            let distance =
                |(wanted, value): (&Value, _)| ancestors(&class(value)).position(|t| t == *wanted);
            (types.len() == arguments.len())
                .then(|| types.iter().zip(arguments).map(distance).collect())?
        };
        let fitting =
            self.code.get(key)?.iter().filter_map(|(types, code)| Some((distances(types)?, code)));
        fitting.min_by(|a, b| a.0.cmp(&b.0)).map(|(distances, code)| (distances, code.clone()))
    }
}

impl Interpreter {
    /// The value of the user's own method for a builtin or an operator, if one fits.
    pub(super) fn try_method(&mut self, name: &str, arguments: &[Value]) -> Option<Outcome> {
        let methods = Some(&self.methods).filter(|methods| !methods.is_empty())?;
        let (distances, code) = methods.nearest(&name.into(), arguments)?;
        if self.dialect() == Dialect::Macaulay2
            && (self.library.macaulay2.has_nearer)(name, arguments, &distances)
        {
            return None;
        }
        Some(self.call_with(&code, arguments.to_vec()))
    }
}

/// What is written for a value: itself, unless the user has given its type a printed form.
pub(crate) fn shown(cx: &mut Interpreter, value: &Value) -> Outcome {
    let find = |name: &str| cx.methods.find(&name.into(), std::slice::from_ref(value));
    match find("net").or_else(|| find("toString")) {
        Some(code) => cx.call(&code, value.clone()),
        None => Ok(value.clone()),
    }
}
