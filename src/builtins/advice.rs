//! What people type in place of the builtins.

use crate::eval::prelude::*;

/// What other systems call the things that gb has.
pub(super) const FOREIGN_NAMES: &[(&str, &str)] = &[
    ("groebner", "gb"),
    ("Groebner", "gb"),
    ("GroebnerBasis", "gb"),
    ("std", "gb"),
    ("vdim", "dim"),
    ("normalForm", "reduce"),
    ("NF", "reduce"),
    ("LT", "leadTerm"),
    ("LM", "leadMonomial"),
    ("LC", "leadCoefficient"),
    ("lt", "leadTerm"),
    ("lm", "leadMonomial"),
    ("lc", "leadCoefficient"),
    ("deg", "degree"),
    ("multideg", "multidegree"),
    ("len", "length"),
    ("subs", "sub"),
    ("subst", "sub"),
    ("grlex", "GLex"),
    ("deglex", "GLex"),
    ("GrLex", "GLex"),
    ("degrevlex", "GRevLex"),
    ("lp", "Lex"),
    ("dp", "GRevLex"),
    ("Dp", "GLex"),
    ("Q", "QQ"),
    ("Z", "ZZ"),
    ("who", "listUserSymbols"),
    ("whos", "listUserSymbols"),
    ("ls", "listUserSymbols"),
    ("ans", "oo"),
    ("S", "spoly"),
    ("V", "solve"),
    ("rad", "radical"),
    ("rem", "reduce"),
    ("div", "divide"),
    ("derivative", "diff"),
    ("intersection", "intersect"),
    ("Res", "resultant"),
    ("clear", "restart"),
    ("reset", "restart"),
];

/// What was probably meant by a call that fits no form.
pub(super) fn for_call(name: &str, arguments: &[Value]) -> Option<String> {
    Some(match (name, arguments) {
        ("basis", [Value::Ideal(_)]) => {
            "`gb I` is the Gröbner basis, and `standardMonomials I` a basis of `R/I`".into()
        }
        ("sqrt", [Value::Ideal(_)]) => "the radical of an ideal is `radical I`".into(),
        ("sort", [Value::Polynomial(_), ..]) => {
            "`terms(f, Lex)` lists a polynomial's terms in an ordering".into()
        }
        (_, [Value::Field(field)]) if name != "gb" => {
            format!("a ring needs round brackets after a function: `{name}({field}[x, y])`")
        }
        _ => return None,
    })
}
