//! Gives each local name its slot, and refuses the forms that parse but mean nothing.
//!
//! Functions and `for` loops open scopes. A `:=` takes effect from its place in the text on.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tree::*;
use super::{Dialect, Name, Operator, Origin, Source, SyntaxError, summands};
use crate::control::stack;

#[derive(Default)]
struct Scope {
    /// From a name as written to its private twin and its index in the frame.
    names: FxHashMap<Name, (Name, u32)>,
    size: u32,
}

pub(super) struct Resolver {
    source: Rc<Source>,
    scopes: Vec<Scope>,
    /// The top-level `:=` names of a loaded file: globals that no other text can spell.
    file: FxHashMap<Name, Name>,
}

type Checked = Result<(), SyntaxError>;

impl Resolver {
    pub fn new(source: &Rc<Source>) -> Self {
        Self { source: source.clone(), scopes: Vec::new(), file: FxHashMap::default() }
    }

    fn look_up(&self, variable: &mut Variable) {
        for (depth, scope) in (0..).zip(self.scopes.iter().rev()) {
            if let Some(&(name, index)) = scope.names.get(&variable.name) {
                *variable = Variable { name, slot: Some(Slot { depth, index }) };
                return;
            }
        }
        variable.name = self.file.get(&variable.name).copied().unwrap_or(variable.name);
    }

    fn declare(&mut self, name: Name) {
        match self.scopes.last_mut() {
            Some(scope) => {
                scope.names.insert(name, (name.private(), scope.size));
                scope.size += 1;
            }
            None if matches!(self.source.origin, Origin::Loaded(_)) => {
                self.file.insert(name, name.private());
            }
            None => {}
        }
    }

    /// Resolves `exprs` in a new scope that starts with `names`, and gives the size of its frame.
    fn within<'e>(
        &mut self,
        names: &[Name],
        exprs: impl IntoIterator<Item = &'e mut Expr>,
    ) -> Result<usize, SyntaxError> {
        self.scopes.push(Scope::default());
        names.iter().for_each(|&name| self.declare(name));
        let result = self.all(exprs);
        let size = self.scopes.pop().map_or(0, |scope| scope.size as usize);
        result.map(|()| size)
    }

    fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e mut Expr>) -> Checked {
        exprs.into_iter().try_for_each(|expr| self.resolve(expr))
    }

    pub fn resolve(&mut self, expr: &mut Expr) -> Checked {
        if stack::is_exhausted() {
            return Err(SyntaxError::too_deep(expr.span));
        }
        match &mut expr.node {
            Node::Nothing
            | Node::Summands
            | Node::Integer(_)
            | Node::String(_)
            | Node::Quote(Quoting::Global, _) => {}
            Node::Decimal(decimal) => {
                decimal.lookalike.iter_mut().for_each(|(variable, _)| self.look_up(variable))
            }
            Node::Variable(variable) | Node::Quote(Quoting::Symbol, variable) => {
                self.look_up(variable)
            }
            Node::Quote(Quoting::Local, variable) => {
                if !self.scopes.last().is_some_and(|scope| scope.names.contains_key(&variable.name))
                {
                    self.declare(variable.name);
                }
                self.look_up(variable);
            }
            Node::Parenthesized(inner)
            | Node::Prefix(_, inner)
            | Node::Postfix(_, inner)
            | Node::Time(_, inner)
            | Node::Explain(inner) => self.resolve(inner)?,
            Node::Jump(_, value) => self.all(value.as_deref_mut())?,
            Node::Sequence(parts) | Node::Block(parts) | Node::List(parts) | Node::Array(parts) => {
                self.all(parts)?
            }
            Node::Brackets(base, parts) => self.all([&mut **base].into_iter().chain(parts))?,
            Node::Binary(Operator::Dot | Operator::HasField, operands) => {
                let [table, key] = &mut **operands;
                let Node::Variable(variable) = key.node else {
                    return Err(self.expected("a name after the dot", key));
                };
                key.node = Node::Quote(Quoting::Global, variable);
                self.resolve(table)?;
            }
            Node::Binary(operator, operands) => {
                if *operator == Operator::Adjacent
                    && self.source.slice(operands[0].span) == "assert"
                {
                    self.refuse_assignment_as_test(&operands[1])?;
                }
                self.all(operands.iter_mut())?;
            }
            Node::Sum(terms) => self.sum(terms)?,
            Node::Assign(assign) => self.assignment(assign)?,
            Node::Function(lambda) => {
                Rc::get_mut(lambda).map_or(Ok(()), |lambda| self.function(lambda))?
            }
            Node::If(branches) => {
                self.refuse_assignment_as_test(&branches.test)?;
                self.branches(branches)?;
            }
            Node::Try(branches) => self.branches(branches)?,
            Node::Loop(repetition) => self.repetition(repetition)?,
            Node::New(new) => self.all(
                [&mut new.class].into_iter().chain(&mut new.parent).chain(&mut new.contents),
            )?,
        }
        Ok(())
    }

    /// Folded terms stay so only where every name is a plain global.
    fn sum(&mut self, terms: &mut Vec<(Operator, Expr)>) -> Checked {
        if !self.scopes.is_empty() || !self.file.is_empty() {
            for (sign, term) in std::mem::take(terms) {
                match term.node {
                    Node::Summands => terms.extend(summands(&self.source, sign, term.span)?),
                    _ => terms.push((sign, term)),
                }
            }
        }
        self.all(terms.iter_mut().map(|(_, term)| term))
    }

    fn branches(&mut self, Branches { test, then, otherwise }: &mut Branches) -> Checked {
        self.all([test].into_iter().chain(then).chain(otherwise))
    }

    fn repetition(&mut self, Loop { counter, condition, list, body }: &mut Loop) -> Checked {
        condition.iter().try_for_each(|condition| self.refuse_assignment_as_test(condition))?;
        let inner = [condition, list, body].into_iter().flatten();
        let Some(Counter { name, among, from, to, locals }) = counter else {
            return self.all(inner);
        };
        self.all([among, from, to].into_iter().flatten())?;
        *locals = self.within(&[*name], inner)?;
        Ok(())
    }

    fn function(&mut self, lambda: &mut Lambda) -> Checked {
        let wanted = "a parameter's name before `->`";
        let names = match &lambda.parameters.node {
            Node::List(parts) | Node::Array(parts) => self.distinct_names(parts, wanted)?,
            _ => self.names(&lambda.parameters, wanted)?,
        };
        lambda.arity =
            (!matches!(lambda.parameters.node, Node::Variable(_))).then_some(names.len());
        lambda.locals = self.within(&names, [&mut lambda.body])?;
        Ok(())
    }

    /// The names in `x`, `(x)` or `(x, y)`.
    fn names(&self, expr: &Expr, wanted: &str) -> Result<Vec<Name>, SyntaxError> {
        let parts = match &expr.unbracketed().node {
            Node::Sequence(parts) => parts,
            _ => std::slice::from_ref(expr.unbracketed()),
        };
        self.distinct_names(parts, wanted)
    }

    fn distinct_names(&self, parts: &[Expr], wanted: &str) -> Result<Vec<Name>, SyntaxError> {
        let mut seen = rustc_hash::FxHashSet::default();
        let name = |part: &Expr| match part.node {
            Node::Variable(Variable { name, .. }) if seen.insert(name) => Ok(name),
            Node::Variable(Variable { name, .. }) => {
                Err(SyntaxError::new(part.span, format!("`{name}` stands here twice")))
            }
            _ => Err(self.expected(wanted, part)),
        };
        parts.iter().map(name).collect()
    }

    fn assignment(&mut self, assign: &mut Assign) -> Checked {
        let Assign { target, declares, .. } = &*assign;
        let of_names = matches!(target.node, Node::Variable(_) | Node::Parenthesized(_));
        let of_part = matches!(
            target.node,
            Node::Binary(Operator::Hash | Operator::Dot | Operator::Subscript, _)
        );
        let of_method = matches!(
            target.node,
            Node::Binary(..) | Node::Sum(_) | Node::Prefix(..) | Node::Postfix(..) | Node::New(_)
        );
        if *declares && of_names {
            // Declared first, so that a local function can call itself.
            self.names(target, "a name before `:=`")?
                .into_iter()
                .for_each(|name| self.declare(name));
        } else if !(of_part || *declares && of_method) && self.names(target, "").is_err() {
            return Err(self.not_assignable(assign));
        }
        self.all([&mut assign.target, &mut assign.value])
    }

    fn not_assignable(&self, assign: &Assign) -> SyntaxError {
        let (left, right) = (self.brief(&assign.target), self.brief(&assign.value));
        let pair = match &assign.target.node {
            Node::Binary(Operator::Adjacent, operands) => Some((&operands[0].node, &operands[1])),
            _ => None,
        };
        let advice = match (&assign.target.node, pair) {
            (_, Some((Node::Variable(f), inside @ Expr { node: Node::Parenthesized(_), .. }))) => {
                let (f, inside) = (f.name, self.brief(inside));
                format!(
                    "a polynomial is named as in `{f} = {right}`, and a function as in `{f} = {inside} -> {right}`"
                )
            }
            (_, Some((Node::Variable(kind), Expr { node: Node::Variable(named), .. })))
                if kind.name.text().len() > 2 =>
            {
                format!("a name needs no type: write `{} = {right}`", named.name)
            }
            (Node::Parenthesized(_) | Node::List(_), _) => {
                "several names are assigned as in `(a, b) = (1, 2)`".into()
            }
            _ if right == "0" => format!("an equation is given by its left side alone: `{left}`"),
            _ => format!(
                "an equation is given as `{}`; to compare, write `==`",
                assign.as_difference(left, right)
            ),
        };
        self.expected("a name before `=`", &assign.target).help(advice)
    }

    fn refuse_assignment_as_test(&self, test: &Expr) -> Checked {
        match &test.unbracketed().node {
            Node::Assign(assign) if !assign.declares && self.source.dialect == Dialect::Gb => Err(
                SyntaxError::new(test.unbracketed().span, "expected a test, found an assignment")
                    .help(format!(
                        "to compare, write `{} == {}`",
                        self.brief(&assign.target),
                        self.brief(&assign.value)
                    )),
            ),
            _ => Ok(()),
        }
    }

    fn expected(&self, wanted: &str, found: &Expr) -> SyntaxError {
        SyntaxError::new(found.span, format!("expected {wanted}, found `{}`", self.brief(found)))
    }

    fn brief(&self, expr: &Expr) -> &str {
        Some(self.source.slice(expr.span))
            .filter(|text| text.len() <= 60 && !text.contains('\n'))
            .unwrap_or("...")
    }
}
