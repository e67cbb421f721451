//! Two values side by side: a call, a textbook's product, or a polynomial evaluated at a point.

use super::operators::evaluate;
use super::value::symbol::Env;
use super::variable_lists::{ranked, variable_names};
use super::{Fault, Interpreter, Outcome, Value};
use crate::algebra::{MonomialOrder, Polynomial};
use crate::render::text::{abbreviate, count};
use crate::syntax::{Dialect, Expr, Location, Node, Operator, Span};

pub(crate) struct Joined {
    pub value: Value,
    /// Whether it was a product without `*`.
    is_product: bool,
}

impl From<Value> for Joined {
    fn from(value: Value) -> Self {
        Self { value, is_product: false }
    }
}

impl Interpreter {
    /// Places a fault at a call, or adds the call to those that led to it.
    pub(super) fn trace(&self, mut fault: Fault, span: Span) -> Fault {
        if fault.diagnostic().location.is_some() && !self.in_library() {
            fault.diagnostic_mut().add_call(Location { source: self.source.clone(), span });
        }
        self.locate(fault, span)
    }

    fn code(&self, span: Span) -> String {
        abbreviate(self.source.slice(span), 60)
    }

    /// The value of `left right`, where `head` is the value of `left`.
    pub(super) fn adjacent(
        &mut self,
        head: Value,
        [left, right]: &[Expr; 2],
        env: &Env,
    ) -> Outcome<Joined> {
        let first = right.leftmost();
        let own = self.dialect() == Dialect::Gb;
        let bracketed = own && matches!(first.node, Node::Parenthesized(_));
        let touching = left.span.end() == right.span.start();
        // In gb's own text `f(x)` is complete before whatever follows it.
        let argument = if bracketed && touching { first } else { right };
        let span = left.span.to(argument.span);
        let value = match &head {
            Value::Function(_) => {
                self.refuse_equation(argument.unbracketed(), env)?;
                let argument = (self.library.words.argument_of)(self, &head, argument, env)?;
                self.call(&head, argument).map_err(|fault| self.trace(fault, span))?
            }
            Value::Symbol(_) if head == Value::name("VerticalList") => {
                let items = self.eval(argument, env)?;
                self.operate("new", &[head.clone(), Value::Null, items])?
            }
            Value::Symbol(symbol) => {
                return Err(
                    self.locate(Fault::unknown(symbol.to_string()), left.span.to(first.span))
                );
            }
            Value::Ordering(ordering) if matches!(**ordering, MonomialOrder::Plain(_)) => {
                ranked(self, ordering, argument, env).map_err(|fault| self.locate(fault, span))?
            }
            Value::Polynomial(f) if bracketed && self.is_named_polynomial(f, left, env) => self
                .point(f, left, first, touching, env)
                .and_then(|point| evaluate(self, f, &point))
                .map_err(|fault| self.locate(fault, left.span.to(first.span)))?,
            // The operator `adjoin` takes a field and the names of its parameters.
            Value::Field(_) | Value::Integers
                if matches!(first.node, Node::Parenthesized(_))
                    && !self.holds_object(first, env) =>
            {
                let names = variable_names(self, std::slice::from_ref(first), env)?;
                let operands = [head.clone(), names.into_iter().next().unwrap_or_default()];
                let operator = if matches!(operands[1], Value::Object(_)) { " " } else { "adjoin" };
                let value = self
                    .operate(operator, &operands)
                    .map_err(|fault| self.locate(fault, left.span.to(first.span)))?;
                return if std::ptr::eq(first, right) {
                    Ok(value.into())
                } else {
                    self.resume(right, value, env)
                };
            }
            Value::Residue(_)
                if bracketed && touching && self.is_fraction_at(&head, left, first) =>
            {
                self.evaluate_fraction(&head, left, first, env)
                    .map_err(|fault| self.locate(fault, left.span.to(first.span)))?
            }
            Value::Object(_) => {
                let operands = [head.clone(), self.eval(argument, env)?];
                match self.try_operator(" ", &operands) {
                    Some(result) => result.map_err(|fault| self.trace(fault, span))?,
                    None => {
                        let [_, factor] = operands;
                        let factor = if std::ptr::eq(argument, right) {
                            factor
                        } else {
                            self.resume(right, factor, env)?.value
                        };
                        return self.product(head, factor, left, right);
                    }
                }
            }
            _ => {
                self.refuse_infix_word(left, right, env)?;
                let factor = self.eval(right, env)?;
                return self.product(head, factor, left, right);
            }
        };
        if std::ptr::eq(argument, right) {
            Ok(value.into())
        } else {
            self.resume(right, value, env)
        }
    }

    /// The value of `expr`, where its leftmost operand has the value `first`.
    fn resume(&mut self, expr: &Expr, first: Value, env: &Env) -> Outcome<Joined> {
        match &expr.node {
            Node::Binary(_, _) | Node::Postfix(..) if crate::control::stack::is_exhausted() => {
                self.eval(expr, env).map(Joined::from)
            }
            Node::Binary(operator, operands) => {
                let left = self.resume(&operands[0], first, env)?.value;
                match operator {
                    Operator::Adjacent => self.adjacent(left, operands, env),
                    _ => self.finish_binary(*operator, left, operands, env).map(Joined::from),
                }
            }
            Node::Postfix(operator, operand) => {
                let operand = self.resume(operand, first, env)?.value;
                self.unary(*operator, operand).map(Joined::from)
            }
            _ => Ok(first.into()),
        }
    }

    fn product(
        &mut self,
        head: Value,
        factor: Value,
        left: &Expr,
        right: &Expr,
    ) -> Outcome<Joined> {
        let span = left.span.to(right.span);
        let is_factor = |v: &Value| {
            v.is_scalar() || matches!(v, Value::Polynomial(_) | Value::Ideal(_) | Value::Object(_))
        };
        let code = || (self.code(left.span), self.code(right.span));
        let fault = if !is_factor(&head) || !is_factor(&factor) {
            let operands = [head, factor];
            match self.try_operator(" ", &operands) {
                Some(result) => {
                    return result.map(Joined::from).map_err(|fault| self.trace(fault, span));
                }
                None => self.unmatched(" ", &operands, self.not_a_function(&operands, left, right)),
            }
        } else if self.dialect() == Dialect::Macaulay2 {
            let (a, b) = code();
            let fault = Fault::new(format!("expected a function, found {}", head.cited()))
                .help(format!("a product in a Macaulay2 file needs its `*`: `{a}*{b}`"));
            if let Value::Polynomial(_) | Value::Integer(_) = head {
                fault.agreed()
            } else {
                self.unmatched(" ", &[head, factor], fault)
            }
        } else if matches!(right.leftmost().node, Node::Integer(_) | Node::Decimal(_)) {
            let (a, b) = code();
            let other = if matches!(left.node, Node::Integer(_)) {
                format!("`{a}{b}` for one number")
            } else {
                format!("`{a}^{b}` for the power")
            };
            Fault::new(format!("expected an operator or a comma between `{a}` and `{b}`"))
                .help(format!("write `{a}*{b}` for the product, or {other}"))
        } else {
            let value = self
                .binary(Operator::Times, head, factor)
                .map_err(|fault| self.locate(fault, span))?;
            // Only a remark: a new builtin must never break an old script.
            if let (Node::Variable(variable), false) = (&left.node, self.in_library())
                && let name = variable.name.text()
                && name.len() > 2
                && self.library.has(name)
            {
                self.remark(&format!("your `{name}` hides the builtin, so this is a product; `erase symbol {name}` brings it back"));
            }
            return Ok(Joined { value, is_product: true });
        };
        Err(self.locate(fault, span))
    }

    fn not_a_function(&self, [head, argument]: &[Value; 2], left: &Expr, right: &Expr) -> Fault {
        if let Value::Symbol(_) = argument {
            return Fault::expected("", argument);
        }
        let (name, rest) = (self.code(left.span), self.code(right.span));
        match &left.node {
            Node::Variable(_) => {
                let fault =
                    Fault::new(format!("expected a function, but `{name}` is {}", head.cited()));
                match head {
                    _ if self.library.declarations().iter().any(|declared| {
                        declared.name == name && !declared.usages.contains(&name)
                    }) =>
                    {
                        fault.help(format!(
                            "your `{name}` hides the builtin; `erase symbol {name}` brings it back"
                        ))
                    }
                    Value::List(_) | Value::Basis(_) => fault
                        .help(format!("a list's elements are `{name}#0`, `{name}#1`, and so on")),
                    Value::Field(_) => {
                        fault.help(format!("a ring is made with square brackets: `{name}[x, y]`"))
                    }
                    _ if matches!(argument, Value::Sequence(_)) => fault,
                    _ => fault.help(format!("is an operator or a comma missing before `{rest}`?")),
                }
            }
            _ => Fault::new(format!(
                "expected an operator or a comma between {} and {}",
                head.cited(),
                argument.cited()
            )),
        }
    }

    /// Whether `expr` is a name for `f`, such as `f` or `G#0`, and not a formula or one of the ring's variables.
    fn is_named_polynomial(&self, f: &Polynomial, expr: &Expr, env: &Env) -> bool {
        match &expr.node {
            Node::Variable(variable) => f.ring().index_of(variable.name.text()).is_none(),
            Node::Binary(Operator::Hash | Operator::Dot, _) => true,
            Node::Binary(Operator::Subscript, operands) => {
                let Node::Variable(base) = operands[0].node else {
                    return f.as_variable().is_none();
                };
                let spelt = |index: usize| {
                    f.ring().variables()[index].split('_').next() == Some(base.name.text())
                };
                !f.as_variable().is_some_and(spelt)
                    && !matches!(self.assigned(base, env), Some(Value::Ring(_)))
            }
            _ => false,
        }
    }

    /// Whether `expr` is a name that holds a monoid or its like, and so names no parameter.
    fn holds_object(&self, expr: &Expr, env: &Env) -> bool {
        let Node::Variable(variable) = expr.unbracketed().node else { return false };
        matches!(self.assigned(variable, env), Some(Value::Object(_)))
    }

    /// Whether `name(...)` evaluates a rational function. A coefficient of the ring in use multiplies,
    /// unless it is given plain numbers or several values.
    fn is_fraction_at(&self, fraction: &Value, name: &Expr, brackets: &Expr) -> bool {
        let Some((above, below)) = fraction.as_fraction() else { return false };
        let is_point = matches!(
            brackets.unbracketed().node,
            Node::Integer(_) | Node::Decimal(_) | Node::Sequence(_)
        );
        matches!(name.node, Node::Variable(_) | Node::Binary(Operator::Hash | Operator::Dot, _))
            && fraction.as_name().is_none()
            && !(above.is_scalar() && below.is_scalar())
            && (is_point || !self.is_coefficient(fraction))
    }

    fn evaluate_fraction(
        &mut self,
        fraction: &Value,
        name: &Expr,
        brackets: &Expr,
        env: &Env,
    ) -> Outcome {
        let Some((above, below)) = fraction.as_fraction() else { return Ok(fraction.clone()) };
        let point = self.point(&above, name, brackets, true, env)?;
        let parts = [evaluate(self, &above, &point)?, evaluate(self, &below, &point)?];
        self.divide_parts(fraction, parts)
    }

    /// The values in `name(...)`, one for each variable of `f`.
    fn point(
        &mut self,
        f: &Polynomial,
        name: &Expr,
        brackets: &Expr,
        touching: bool,
        env: &Env,
    ) -> Outcome<Vec<Value>> {
        self.refuse_equation(brackets.unbracketed(), env)?;
        let point = match self.eval(brackets, env)? {
            Value::Sequence(values) => values.to_vec(),
            value => vec![value],
        };
        let variables = f.ring().variables();
        if touching && point.len() == variables.len() {
            return Ok(point);
        }
        let (name, inside) = (self.code(name.span), self.code(brackets.span));
        let message = if touching {
            format!(
                "`{name}(...)` takes {}, one for each variable, found {}",
                count(variables.len(), "value"),
                point.len()
            )
        } else {
            format!("`{name} {inside}` can be read in two ways, since `{name}` is a polynomial")
        };
        if let [Value::List(_) | Value::Option(_)] = point[..] {
            let point = inside.strip_prefix('(').unwrap_or_default();
            return Err(
                Fault::new(message).help(format!("to substitute, write `sub({name}, {point}`"))
            );
        }
        let (variable, value) = (
            variables.first().map_or("x", String::as_str),
            point.first().map_or("1".into(), Value::brief),
        );
        let factor = if point.len() == 1 { &inside } else { "(...)" };
        Err(Fault::new(message).help(format!("write `{name}*{factor}` to multiply, or `sub({name}, {variable} => {value})` to substitute")))
    }

    /// The right operand of `/`, `//` or `%`. A product without `*` is refused there: is `1/2x` half of x?
    pub(super) fn divisor(
        &mut self,
        operator: Operator,
        [dividend, divisor]: &[Expr; 2],
        env: &Env,
    ) -> Outcome {
        let (mut signs, mut inner) = (Vec::new(), divisor);
        while let Node::Prefix(sign @ (Operator::Minus | Operator::Plus), operand) = &inner.node {
            signs.push(*sign);
            inner = operand;
        }
        let Node::Binary(Operator::Adjacent, factors) = &inner.node else {
            return self.eval(divisor, env);
        };
        let head = self.eval(&factors[0], env)?;
        let is_call = matches!(head, Value::Function(_));
        let joined = self.adjacent(head, factors, env)?;
        if !joined.is_product {
            return signs.into_iter().try_fold(joined.value, |value, sign| self.unary(sign, value));
        }
        let cut = if is_call { factors[1].leftmost() } else { &factors[0] }.span.end();
        let first = self.code(Span::new(divisor.span.start()..cut));
        let rest = self.code(Span::new(cut..divisor.span.end()));
        let (top, sign, rest) = (self.code(dividend.span), operator.text(), rest.trim_start());
        let span = dividend.span.to(divisor.span);
        let fault = Fault::new(format!("`{}` can be read in two ways", self.code(span)))
            .help(format!("write `{top}{sign}{first}*{rest}` to divide by `{first}` alone, or `{top}{sign}({first}*{rest})`"));
        Err(self.locate(fault, span))
    }
}
