//! Walking the syntax tree.

use std::rc::Rc;
use std::time::{Duration, Instant};

use super::operators::RunningSum;
use super::value::List;
use super::value::function::{Closure, Function};
use super::value::scalars::rational_power;
use super::value::symbol::{Env, Symbol, frame};
use super::variable_lists::variable_names;
use super::{Cause, Fault, Interpreter, Outcome, Value};
use crate::control::stack;
use crate::numbers::rational;
use crate::syntax::{
    Decimal, Dialect, Expr, Jump, Name, New, Node, Operator, Span, Timing, Variable, summands,
};

impl Interpreter {
    pub(crate) fn eval(&mut self, expr: &Expr, env: &Env) -> Outcome {
        self.eval_node(expr, env).map_err(|fault| self.locate(fault, expr.span))
    }

    fn eval_node(&mut self, expr: &Expr, env: &Env) -> Outcome {
        match &expr.node {
            // Folded terms stand only in a sum, which unfolds them.
            Node::Nothing | Node::Summands => Ok(Value::Null),
            Node::Integer(n) => Ok(Value::Integer(n.clone())),
            Node::String(text) => Ok(Value::String(text.clone())),
            Node::Variable(variable) => self.variable(*variable, env),
            _ if stack::is_exhausted() => Err(Fault::new("this computation is nested too deeply")),
            Node::Decimal(decimal) => self.decimal(decimal, expr.span, env),
            Node::Quote(_, variable) => Ok(Symbol::of(*variable, env).into()),
            Node::Parenthesized(inner) => self.eval(inner, env),
            Node::Sequence(parts) => Ok(Value::Sequence(self.elements(parts, env)?)),
            Node::List(parts) => Ok(Value::List(self.elements(parts, env)?)),
            Node::Block(statements) => {
                statements.iter().try_fold(Value::Null, |_, part| self.eval(part, env))
            }
            Node::Array(parts) if self.dialect() == Dialect::Macaulay2 => {
                let items = Value::List(self.elements(parts, env)?);
                self.operate("new", &[Value::name("Array"), Value::Null, items])
            }
            Node::Array(_) => Err(Fault::new("expected a field before `[`, as in `QQ[x, y]`")
                .help("a list stands between braces: `{1, 2, 3}`")),
            Node::Brackets(base, parts) => self.brackets(base, parts, env),
            Node::Prefix(operator, operand) | Node::Postfix(operator, operand) => {
                let operand = self.eval(operand, env)?;
                self.unary(*operator, operand)
            }
            Node::Binary(operator, operands) => {
                let left = self.left_operand(*operator, &operands[0], env)?;
                self.finish_binary(*operator, left, operands, env)
            }
            Node::Sum(terms) => self.sum(terms, env),
            Node::Assign(assign) => self.assign(assign, env),
            Node::Function(lambda) => Ok(Value::Function(Function::Closure(Rc::new(Closure {
                lambda: lambda.clone(),
                env: env.clone(),
            })))),
            Node::If(branches) => self.conditional(branches, env),
            Node::Try(branches) => self.attempt(branches, env),
            Node::Loop(repetition) => self.repeat(repetition, env),
            Node::Jump(jump, value) => self.jump(*jump, value.as_deref(), env),
            Node::New(new) => self.create(new, env),
            Node::Time(timing, timed) => self.time(*timing, timed, env),
            Node::Explain(call) => (self.library.words.explain)(self, call, env),
        }
    }

    pub(crate) fn eval_all(&mut self, exprs: &[Expr], env: &Env) -> Outcome<Vec<Value>> {
        exprs.iter().map(|expr| self.eval(expr, env)).collect()
    }

    fn elements(&mut self, parts: &[Expr], env: &Env) -> Outcome<List> {
        parts.iter().try_for_each(|part| self.refuse_equation(part, env))?;
        Ok(self.eval_all(parts, env)?.into_iter().collect())
    }

    pub(super) fn global(&self, name: Name) -> Option<&Value> {
        self.globals.get(name.index())?.as_ref().map(|(_, value)| value)
    }

    /// What a variable has been given. The library's code sees no globals.
    pub(super) fn assigned(&self, variable: Variable, env: &Env) -> Option<Value> {
        match variable.slot {
            Some(slot) => Some(frame(env, slot)?.slots.borrow()[slot.index as usize].clone()),
            None if self.in_library() => None,
            None => self.global(variable.name).cloned(),
        }
    }

    /// What the user has given a name, else what the library has, else the name itself.
    pub(super) fn meaning(&mut self, variable: Variable, env: &Env) -> Outcome {
        match self.assigned(variable, env) {
            Some(value) => Ok(value),
            None => Ok(self
                .library_value(variable.name)?
                .unwrap_or_else(|| Symbol::global(variable.name).into())),
        }
    }

    fn variable(&mut self, variable: Variable, env: &Env) -> Outcome {
        if let Some(value) = self.assigned(variable, env) {
            return Ok(value);
        }
        let value = self.meaning(variable, env)?;
        if matches!(value, Value::Symbol(_))
            && self.dialect() == Dialect::Macaulay2
            && let Some(fault) =
                (self.library.macaulay2.missing_name)(self.library, variable.name.text())
        {
            return Err(fault);
        }
        if matches!(value, Value::Symbol(_))
            && !variable.name.text().contains(|c: char| c.is_ascii_digit())
        {
            self.refuse_misread(&value)?;
        }
        Ok(value)
    }

    fn left_operand(&mut self, operator: Operator, expr: &Expr, env: &Env) -> Outcome {
        match (operator, &expr.node) {
            // A key or the base of an indexed name is meant as a name, however it is spelt.
            (Operator::Option | Operator::Subscript, Node::Variable(variable)) => {
                self.meaning(*variable, env)
            }
            _ => self.eval(expr, env),
        }
    }

    /// The value of `operands[0] operator operands[1]`, of which the left one is known.
    pub(super) fn finish_binary(
        &mut self,
        operator: Operator,
        left: Value,
        operands: &[Expr; 2],
        env: &Env,
    ) -> Outcome {
        let right = match operator {
            Operator::Adjacent => return Ok(self.adjacent(left, operands, env)?.value),
            Operator::And | Operator::Or => {
                let decided =
                    left.boolean().map_err(|fault| self.locate(fault, operands[0].span))?
                        == (operator == Operator::Or);
                return if decided {
                    Ok(left)
                } else {
                    self.test(&operands[1], env).map(Value::from)
                };
            }
            Operator::Divide | Operator::Quotient | Operator::Remainder => {
                self.divisor(operator, operands, env)?
            }
            _ => self.eval(&operands[1], env)?,
        };
        let span = operands[0].span.to(operands[1].span);
        self.binary(operator, left, right).map_err(|fault| self.trace(fault, span))
    }

    fn sum(&mut self, terms: &[(Operator, Expr)], env: &Env) -> Outcome {
        let first = &terms[0].1;
        let mut total = RunningSum::new(self.eval(first, env)?);
        self.add_terms(&mut total, first.span, &terms[1..], env)?;
        Ok(total.finish())
    }

    /// `previous` is the place of the term before these.
    fn add_terms(
        &mut self,
        total: &mut RunningSum,
        mut previous: Span,
        terms: &[(Operator, Expr)],
        env: &Env,
    ) -> Outcome<()> {
        for (sign, term) in terms {
            if let Node::Summands = term.node {
                let unfolded = summands(&self.source, *sign, term.span)
                    .map_err(|error| Fault::syntax(error, &self.source))?;
                self.add_terms(total, previous, &unfolded, env)?;
            } else {
                let value = self.eval(term, env)?;
                total
                    .add(self, *sign, value)
                    .map_err(|fault| self.locate(fault, previous.to(term.span)))?;
            }
            previous = term.span;
        }
        Ok(())
    }

    fn decimal(&mut self, decimal: &Decimal, span: Span, env: &Env) -> Outcome {
        if let (Dialect::Gb, Some((variable, at))) = (self.dialect(), decimal.lookalike)
            && let Some(Value::Polynomial(f)) = self.assigned(variable, env)
            && f.as_variable().is_some()
        {
            let (text, name) = (self.source.slice(span), variable.name);
            let rest =
                text[at + name.text().len()..].replace('+', " + ").replace(['-', '−'], " - ");
            let mantissa = &text[..at];
            let number = if text[at..].starts_with(['e', 'E']) {
                format!("`{mantissa}*10^{}`", text[at + 1..].trim_start_matches('+'))
            } else {
                format!("`{}`", decimal.digits)
            };
            return Err(Fault::new(format!(
                "`{text}` can be read in two ways, since `{name}` is a variable"
            ))
            .help(format!(
                "write `{mantissa}*{name}{rest}` for the polynomial, or {number} for the number"
            )));
        }
        let scale = rational_power(&rational::rational(10), &decimal.exponent)?;
        Ok(rational::multiply(&scale, &rational::rational(decimal.digits.clone())).into())
    }

    fn brackets(&mut self, base: &Expr, parts: &[Expr], env: &Env) -> Outcome {
        let base = self.eval(base, env)?;
        parts.iter().try_for_each(|part| self.refuse_equation(part, env))?;
        let contents = variable_names(self, parts, env)?;
        self.operate("[]", &[base, Value::sequence(contents)])
    }

    fn jump(&mut self, jump: Jump, value: Option<&Expr>, env: &Env) -> Outcome {
        let value = value.map(|value| self.eval(value, env)).transpose()?;
        let message = match jump {
            Jump::Return => "`return` stands outside any function",
            Jump::Break => "`break` stands outside any loop",
            Jump::Continue => "`continue` stands outside any loop",
        };
        Err(Fault::caused(Cause::Jump(jump, value), message))
    }

    /// The operator `new` takes the class, the parent and the contents, with `null` for those left out.
    fn create(&mut self, New { class, parent, contents }: &New, env: &Env) -> Outcome {
        if let Some(Node::Assign(assign)) = contents.as_ref().map(|contents| &contents.node)
            && assign.declares
        {
            return Err(Fault::lacks("methods for `new`"));
        }
        let mut operands = vec![self.eval(class, env)?];
        for part in [parent, contents] {
            operands.push(part.as_ref().map_or(Ok(Value::Null), |part| self.eval(part, env))?);
        }
        self.try_operator("new", &operands)
            .unwrap_or_else(|| Err(Fault::expected("a type after `new`", &operands[0])))
    }

    fn time(&mut self, timing: Timing, timed: &Expr, env: &Env) -> Outcome {
        let (start, spent) = (Instant::now(), cpu_time());
        let value = self.eval(timed, env)?;
        let taken = match timing {
            Timing::Processor => cpu_time().saturating_sub(spent),
            Timing::Elapsed | Timing::Noted => start.elapsed(),
        };
        if timing == Timing::Noted {
            self.console.note(&format!("{:.3} seconds", taken.as_secs_f64()));
            return Ok(value);
        }
        self.operate(
            "new",
            &[Value::name("Time"), Value::Null, Value::list([seconds(taken), value])],
        )
    }
}

pub(crate) fn cpu_time() -> Duration {
    cpu_time::ProcessTime::try_now().map(|now| now.as_duration()).unwrap_or_default()
}

/// To the microsecond.
pub(crate) fn seconds(time: Duration) -> Value {
    crate::Rational::new(time.as_micros().into(), 1_000_000.into()).into()
}
