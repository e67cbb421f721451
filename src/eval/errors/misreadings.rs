//! Habits from textbooks and other systems that gb would silently read as something else.

use crate::builtins::lists::elements::flattened;
use crate::eval::library::signature::{Parameter, Signature};
use crate::eval::value::symbol::Env;
use crate::eval::{Fault, Interpreter, Outcome, Value};
use crate::render::text::abbreviate;
use crate::syntax::{Dialect, Expr, Name, Node, Operator};

pub(crate) const EQUATIONS: &str =
    "`==` tests two values; the equation f = g is given as the polynomial `f - g`";

/// Functions of two arguments that people write between them.
const INFIX_WORDS: [&str; 7] = ["gcd", "lcm", "intersect", "mod", "member", "divide", "reduce"];

fn is_variable(value: &Value) -> bool {
    matches!(value, Value::Polynomial(f) if f.as_variable().is_some())
}

impl Interpreter {
    fn reads_users_own(&self) -> bool {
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
        let solves = matches!(name, "solve" | "realSolutions") && !is_variable(system);
        if rest.is_empty()
            || !(is_mixed || solves)
            || !signature.parameter(0).is_some_and(Parameter::takes_ideal)
            || !self.reads_users_own()
            || !flattened(rest).into_iter().all(is_variable)
        {
            return Ok(());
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
        if !INFIX_WORDS.contains(&word.name.text())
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

    /// Remarks on `diff(f, x)`, which applies f to x as a differential operator.
    pub(crate) fn remark_on_derivative(&mut self, operator: &Value, operand: &Value) {
        if self.reads_users_own()
            && is_variable(operand)
            && matches!(operator, Value::Polynomial(_))
            && !is_variable(operator)
        {
            self.remark(&format!(
                "the variable comes first: the derivative of f is `diff({operand}, f)`"
            ));
        }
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
