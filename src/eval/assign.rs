//! Giving values to names, and to the variables of a ring.

use super::value::symbol::{Env, Symbol, frame};
use super::{Fault, Interpreter, Outcome, Value};
use crate::algebra::{Field, Ring};
use crate::render::text::{abbreviate, count};
use crate::syntax::{Assign, Dialect, Expr, Name, Node, Operator, Variable};

impl Interpreter {
    pub(super) fn assign(&mut self, assign: &Assign, env: &Env) -> Outcome {
        let value = self.eval(&assign.value, env)?;
        if let Node::Variable(variable) = assign.value.unbracketed().node
            && self.assigned(variable, env).is_none()
        {
            self.refuse_misread(&value).map_err(|fault| self.locate(fault, assign.value.span))?;
        }
        let target = assign.target.unbracketed();
        match &target.node {
            Node::Variable(variable) => {
                self.assign_variable(*variable, value.clone(), assign.declares, env)?
            }
            Node::Sequence(targets) => {
                let wanted = format!("a sequence of {}", count(targets.len(), "value"));
                let values = match &value {
                    Value::Sequence(values) if values.len() == targets.len() => values,
                    _ => {
                        return Err(self
                            .locate(Fault::expected(&wanted, &value).agreed(), assign.value.span));
                    }
                };
                for (target, value) in targets.iter().zip(values.iter()) {
                    if let Node::Variable(variable) = target.node {
                        self.assign_variable(variable, value.clone(), assign.declares, env)?;
                    }
                }
            }
            Node::Binary(Operator::Subscript, operands) if !assign.declares => {
                self.assign_indexed(operands, &value, env)?
            }
            // The operator `#=` takes the container, the key and the value.
            Node::Binary(Operator::Hash | Operator::Dot, operands) if !assign.declares => {
                let mut operands = self.eval_all(&operands[..], env)?;
                operands.push(value.clone());
                self.try_operator("#=", &operands)
                    .unwrap_or_else(|| Err(unchangeable(&operands[0])))?;
            }
            _ => self.install(target, &value, env)?,
        }
        Ok(value)
    }

    /// Refuses `x = 1` as an argument or an element, where `x` is a polynomial or an option's
    /// name: it is meant as an equation or an option, and would overwrite `x`.
    pub(super) fn refuse_equation(&self, expr: &Expr, env: &Env) -> Outcome<()> {
        let (Node::Assign(assign), Dialect::Gb) = (&expr.node, self.dialect()) else {
            return Ok(());
        };
        let (Node::Variable(variable), false) = (&assign.target.node, assign.declares) else {
            return Ok(());
        };
        let (name, value) = (variable.name, abbreviate(self.source.slice(assign.value.span), 60));
        let advice = match self.assigned(*variable, env) {
            Some(held @ (Value::Polynomial(_) | Value::Residue(_)))
                if held.as_name().is_some_and(|own| own.name == name) =>
            {
                let equation = assign.as_difference(name.text(), &value);
                format!(
                    "a substitution is written `{name} => {value}`, and an equation `{equation}`"
                )
            }
            Some(Value::Polynomial(_)) if matches!(assign.value.node, Node::Integer(_)) => {
                format!("an equation is given as `{}`", assign.as_difference(name.text(), &value))
            }
            None if self.library.option_names().contains(&name.text()) => {
                format!("an option is written `{name} => {value}`")
            }
            _ => return Ok(()),
        };
        Err(self.locate(
            Fault::new(format!("expected a value, found an assignment to `{name}`")).help(advice),
            expr.span,
        ))
    }

    fn assign_variable(
        &mut self,
        variable: Variable,
        value: Value,
        declares: bool,
        env: &Env,
    ) -> Outcome<()> {
        if let Some((slot, frame)) = variable.slot.and_then(|slot| Some((slot, frame(env, slot)?)))
        {
            frame.set(slot.index as usize, value);
            return Ok(());
        }
        if self.in_library() {
            return Err(Fault::new(format!(
                "the library assigns to the global `{}`, where `:=` was meant",
                variable.name
            )));
        }
        // As in Macaulay2, naming a ring puts it to use. The operator `named` tells an object its name.
        match &value {
            _ if declares => {}
            Value::Ring(ring) => self.use_ring(ring),
            Value::Field(field) => self.use_field(field),
            Value::Object(_) => {
                let operands = [value.clone(), Symbol::global(variable.name).into()];
                drop(self.try_operator("named", &operands).transpose()?)
            }
            _ => {}
        }
        self.remark_on_overwriting(variable.name, &value);
        self.set_global(variable.name, value);
        Ok(())
    }

    fn assign_indexed(
        &mut self,
        [base, index]: &[Expr; 2],
        value: &Value,
        env: &Env,
    ) -> Outcome<()> {
        let held = match base.node {
            Node::Variable(variable) => self.meaning(variable, env)?,
            _ => self.eval(base, env)?,
        };
        // The operator `_=` takes the matrix, the place and the value.
        if held.is_matrix() {
            let operands = [held, self.eval(index, env)?, value.clone()];
            return self.operate("_=", &operands).map(drop);
        }
        let Value::Symbol(symbol) = &held else {
            return Err(match base.node {
                Node::Variable(Variable { name, .. }) if held.items().is_err() => Fault::new(
                    format!("`{name}` cannot take an index, since it holds {}", held.cited()),
                )
                .help(format!(
                    "choose another name, or free this one with `{name} = symbol {name}`"
                )),
                _ => unchangeable(&held),
            });
        };
        let symbol = symbol.indexed(self.eval(index, env)?);
        self.bind(&symbol, value.clone());
        Ok(())
    }

    /// `f A := g`, `A + B := g` and the like. The operator `:=` takes the spelling of the
    /// target's operator (`" "` for adjacency), the sequence of its operands, and the function.
    fn install(&mut self, target: &Expr, function: &Value, env: &Env) -> Outcome<()> {
        let (operator, operands): (&str, Vec<&Expr>) = match &target.node {
            Node::Binary(operator, operands) => (operator.text(), operands.iter().collect()),
            Node::Sum(terms) => (terms[1].0.text(), terms.iter().map(|(_, term)| term).collect()),
            Node::Prefix(operator, operand) | Node::Postfix(operator, operand) => {
                (operator.text(), vec![operand])
            }
            Node::New(new) => {
                ("new", [&new.class].into_iter().chain(&new.parent).chain(&new.contents).collect())
            }
            _ => ("", Vec::new()),
        };
        let operands = operands
            .into_iter()
            .map(|operand| self.eval(operand, env))
            .collect::<Outcome<Vec<_>>>()?;
        let installed = self
            .try_operator(":=", &[operator.into(), Value::sequence(operands), function.clone()]);
        installed
            .unwrap_or_else(|| {
                Err(Fault::new("expected a name, or a method and its types, before `:=`"))
            })
            .map(drop)
    }

    pub(super) fn set_global(&mut self, name: Name, value: Value) {
        if self.globals.len() <= name.index() {
            self.globals.resize(name.index() + 1, None);
        }
        self.globals[name.index()] = Some((name, value));
    }

    /// What a symbol holds; itself if nothing.
    pub(crate) fn symbol_value(&self, symbol: &Symbol) -> Value {
        let held = match (symbol.subscript(), &symbol.home) {
            (Some(subscript), _) => self.indexed.get(&(symbol.name, subscript)).cloned(),
            (None, Some((frame, index))) => Some(frame.slots.borrow()[*index].clone()),
            (None, None) => self.global(symbol.name).cloned(),
        };
        held.unwrap_or_else(|| symbol.clone().into())
    }

    /// Gives a symbol a value. The base of an indexed one is freed, so that `x_1` can be typed.
    pub(crate) fn bind(&mut self, symbol: &Symbol, mut value: Value) {
        if let Some(subscript) = symbol.subscript() {
            self.indexed.insert((symbol.name, subscript), value);
            value = Symbol { index: None, ..symbol.clone() }.into();
        }
        match &symbol.home {
            Some((frame, index)) => frame.set(*index, value),
            None => self.set_global(symbol.name, value),
        }
    }

    /// Gives each symbol its value. The library's own rings and fields bind nothing.
    pub(crate) fn bind_all(&mut self, bindings: impl IntoIterator<Item = (Symbol, Value)>) {
        let in_library = self.in_library();
        let mut bindings: Vec<_> = bindings
            .into_iter()
            .filter(|(symbol, _)| !in_library || symbol.home.is_some())
            .collect();
        // Where a ring has both `a` and `a_1`, the name `a` keeps the variable.
        bindings.sort_by_key(|(symbol, _)| symbol.index.is_none());
        bindings.into_iter().for_each(|(symbol, value)| self.bind(&symbol, value));
    }

    /// Binds the names of a ring's field and its variables, and makes it the ring that bare numbers belong to.
    pub(crate) fn bind_variables(
        &mut self,
        ring: &Ring,
        bindings: impl IntoIterator<Item = (Symbol, Value)>,
    ) {
        self.use_field(ring.field());
        self.bind_all(bindings);
        if !self.in_library() {
            self.ring = Some(ring.clone());
        }
    }

    /// Binds the names of a field, and of those that it was made from.
    pub(crate) fn use_field(&mut self, field: &Field) {
        let binding = |(name, field, value)| (Symbol::spelled(name), Value::scalar(field, value));
        self.bind_all(field.names().map(binding));
    }

    pub(crate) fn use_ring(&mut self, ring: &Ring) {
        let ring = ring.declared();
        let symbols = ring.variables().iter().map(|name| Symbol::spelled(name));
        self.bind_variables(&ring, symbols.zip(ring.generators().into_iter().map(Value::from)));
    }
}

fn unchangeable(container: &Value) -> Fault {
    match container {
        Value::Symbol(_) => Fault::expected("", container),
        _ => {
            let fault =
                Fault::new(format!("the parts of {} cannot be changed", container.described()))
                    .help("build a new one, as in `L = replace(0, f, L)`");
            // In Macaulay2 a ring or a type is a mutable table.
            if container.items().is_ok() { fault.agreed() } else { fault }
        }
    }
}
