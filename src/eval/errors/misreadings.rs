//! Habits from textbooks and other systems that gb would silently read as something else.

use crate::eval::library::signature::{Parameter, Signature};
use crate::eval::value::lists::flattened;
use crate::eval::value::symbol::Env;
use crate::eval::{Fault, Interpreter, Outcome, Value};
use crate::render::text::abbreviate;
use crate::syntax::{Dialect, Expr, Name, Node, Operator};

pub(crate) const EQUATIONS: &str =
    "`==` tests two values; the equation f = g is given as the polynomial `f - g`";

pub(crate) fn is_variable(value: &Value) -> bool {
    matches!(value, Value::Polynomial(f) if f.as_variable().is_some())
}

impl Interpreter {
    pub(crate) fn reads_users_own(&self) -> bool {
        self.dialect() == Dialect::Gb && !self.in_library()
    }

    /// Refuses `gb(I, {x, y})` and `solve(f, x)`, whose arguments are about to be read as one list
    /// of generators: the variables are meant as the unknowns.
    pub(crate) fn refuse_unknowns(
        &self,
        name: &str,
        signature: &Signature,
        arguments: &[Value],
    ) -> Outcome<()> {
        let [system, rest @ ..] = arguments else { return Ok(()) };
        let is_mixed =
            arguments.iter().any(|value| value.items().is_ok() || matches!(value, Value::Ideal(_)));
        let solves = self.library.words.solvers.contains(&name) && !is_variable(system);
        if rest.is_empty()
            || !(is_mixed || solves)
            || !signature.parameter(0).is_some_and(Parameter::takes_ideal)
            || !self.reads_users_own()
            || !flattened(rest).into_iter().all(is_variable)
        {
            return Ok(());
        }
        if name == "solve" {
            let unknowns = Value::list(flattened(rest)).brief();
            return Err(Fault::new("the unknowns of `solve` stand in one list")
                .help(format!("write `solve(F, {unknowns})`")));
        }
        let ranking = Value::sequence(flattened(rest)).brief();
        let fault = Fault::new(format!(
            "`{name}` takes no list of variables: it uses all those of the ring"
        ))
        .help(format!("leave them out; if they are generators too, write `{name} ideal(...)`"));
        Err(match signature.parameter(1) {
            Some(_) if flattened(rest).len() > 1 => {
                fault.help(format!("an ordering ranks them, as in `{name}(I, Lex{ranking})`"))
            }
            _ => fault,
        })
    }

    /// Refuses `f gcd g` and `I intersect J`, which would be the product of `f` and `gcd g`.
    pub(crate) fn refuse_infix_word(&self, left: &Expr, right: &Expr, env: &Env) -> Outcome<()> {
        let Node::Binary(Operator::Adjacent, operands) = &right.node else { return Ok(()) };
        let (Node::Variable(word), second) = (&operands[0].node, &operands[1]) else {
            return Ok(());
        };
        if !self.library.words.infix.contains(&word.name.text())
            || self.assigned(*word, env).is_some()
            || !self.reads_users_own()
        {
            return Ok(());
        }
        let is_single = match second.leftmost().node {
            Node::Variable(name) => {
                matches!(
                    self.assigned(name, env),
                    Some(Value::Integer(_) | Value::Polynomial(_) | Value::Ideal(_))
                ) && !matches!(second.node, Node::Postfix(..))
            }
            Node::Integer(_) => true,
            _ => false,
        };
        if !is_single {
            return Ok(());
        }
        let [a, b] = [left, second].map(|expr| abbreviate(self.source.slice(expr.span), 60));
        let meant = match word.name.text() {
            "mod" => format!("{a} % {b}"),
            word => format!("{word}({a}, {b})"),
        };
        let fault = Fault::new(format!(
            "`{}` is a function, and does not stand between its arguments",
            word.name
        ));
        Err(self.locate(fault.help(format!("write `{meant}`")), left.span.to(right.span)))
    }

    /// Remarks on `x = t^2` at the prompt, which is often meant as an equation.
    pub(crate) fn remark_on_overwriting(&mut self, name: Name, value: &Value) {
        let Some(held @ Value::Polynomial(f)) = self.global(name) else { return };
        let is_own =
            f.as_variable().is_some_and(|index| f.ring().variables()[index] == name.text());
        if is_own
            && self.depth == 0
            && held != value
            && self.ring.as_ref() == Some(f.ring())
            && self.reads_users_own()
        {
            self.hint(format!(
                "`{name}` no longer stands for the ring's variable; `use R` brings that back"
            ));
        }
    }
}
