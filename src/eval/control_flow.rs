//! `if`, `try`, `for` and `while`.

use std::rc::Rc;

use super::value::symbol::{Env, Frame};
use super::{Cause, Fault, Interpreter, Outcome, Value};
use crate::control::monitor;
use crate::numbers::Integer;
use crate::syntax::{Branches, Counter, Dialect, Expr, Jump, Loop, Node, Operator};

type Values = Box<dyn Iterator<Item = Value>>;

impl Interpreter {
    pub(super) fn test(&mut self, expr: &Expr, env: &Env) -> Outcome<bool> {
        self.eval(expr, env)?.boolean().map_err(|fault| self.locate(fault, expr.span))
    }

    pub(super) fn conditional(&mut self, branches: &Branches, env: &Env) -> Outcome {
        let branch =
            if self.test(&branches.test, env)? { &branches.then } else { &branches.otherwise };
        branch.as_ref().map_or(Ok(Value::Null), |branch| self.eval(branch, env))
    }

    pub(super) fn attempt(&mut self, branches: &Branches, env: &Env) -> Outcome {
        let (value, branch) = match self.eval(&branches.test, env) {
            Ok(value) => (value, &branches.then),
            Err(fault) => (self.catch(fault)?.into(), &branches.otherwise),
        };
        branch.as_ref().map_or(Ok(value), |branch| self.eval(branch, env))
    }

    /// Passes on what a `try` in the running text does not catch.
    fn catch(&mut self, fault: Fault) -> Outcome<()> {
        let rules = &self.library.macaulay2;
        match (rules.blame)(self, fault) {
            fault if !fault.is_error() => Err(fault),
            _ if self.dialect() == Dialect::Gb => Ok(()),
            fault => (rules.catch)(fault),
        }
    }

    pub(super) fn repeat(&mut self, repetition: &Loop, outer: &Env) -> Outcome {
        let mut counter = match &repetition.counter {
            Some(counter) => Some((self.counter_values(counter, outer)?, counter.locals)),
            None => None,
        };
        let mut env = counter
            .as_ref()
            .map_or(outer.clone(), |(_, size)| Some(Frame::new(Vec::new(), *size, outer)));
        let mut collected = Vec::new();
        loop {
            monitor::checkpoint()?;
            if let (Some((values, size)), Some(frame)) = (&mut counter, &mut env) {
                let Some(value) = values.next() else { break };
                // A function made in the last turn keeps that turn's values; Macaulay2 shares them.
                if Rc::strong_count(frame) > 1 && self.dialect() == Dialect::Gb {
                    *frame = Frame::new(Vec::new(), *size, outer);
                }
                frame.set(0, value);
            }
            match self.turn(repetition, &env, &mut collected) {
                Ok(true) => {}
                Ok(false) => break,
                Err(mut fault) => match fault.cause_mut() {
                    Cause::Jump(Jump::Continue, value) => {
                        collected.extend(value.take().filter(|_| repetition.list.is_some()))
                    }
                    Cause::Jump(Jump::Break, None) => break,
                    Cause::Jump(Jump::Break, Some(value)) => return Ok(value.clone()),
                    _ => return Err(fault),
                },
            }
        }
        Ok(if repetition.list.is_some() { collected.into() } else { Value::Null })
    }

    /// One turn of a loop. False when its condition fails.
    fn turn(
        &mut self,
        Loop { condition, list, body, .. }: &Loop,
        env: &Env,
        collected: &mut Vec<Value>,
    ) -> Outcome<bool> {
        if let Some(condition) = condition
            && !self.test(condition, env)?
        {
            return Ok(false);
        }
        if let Some(element) = list {
            collected.push(self.eval(element, env)?);
        }
        body.iter().try_for_each(|body| self.eval(body, env).map(drop))?;
        Ok(true)
    }

    fn counter_values(&mut self, counter: &Counter, env: &Env) -> Outcome<Values> {
        let Some(among) = &counter.among else {
            let mut bound = |expr: &Expr| match self.eval(expr, env)? {
                Value::Infinity { negative: false } => Ok(None),
                value => value.integer().map(Some).map_err(|fault| self.locate(fault, expr.span)),
            };
            let from = counter.from.as_ref().map(&mut bound).transpose()?;
            let to = counter.to.as_ref().map(&mut bound).transpose()?.flatten();
            return Ok(from
                .unwrap_or(Some(Integer::ZERO))
                .map_or(Box::new(std::iter::empty()), |from| count(from, to)));
        };
        let collection = match &among.unbracketed().node {
            // A range of integers is never built, so it may be of any length.
            Node::Binary(Operator::Range, ends) => {
                match (self.eval(&ends[0], env)?, self.eval(&ends[1], env)?) {
                    (Value::Integer(from), Value::Integer(to)) => return Ok(count(from, Some(to))),
                    (from, to) => self.binary(Operator::Range, from, to),
                }
            }
            _ => self.eval(among, env),
        };
        match collection.map_err(|fault| self.locate(fault, among.span))? {
            // Its elements are unpacked one at a time.
            Value::Basis(basis) => {
                Ok(Box::new((0..).map_while(move |index| basis.element(index).map(Value::from))))
            }
            Value::String(text) => Ok(Box::new(
                text.chars().map(|c| c.to_string().into()).collect::<Vec<_>>().into_iter(),
            )),
            collection => {
                let items = collection.items().map_err(|fault| self.locate(fault, among.span))?;
                Ok(Box::new((0..items.len()).map(move |index| items[index].clone())))
            }
        }
    }
}

fn count(from: Integer, to: Option<Integer>) -> Values {
    let all = std::iter::successors(Some(from), |n| Some(n + Integer::ONE));
    Box::new(all.take_while(move |n| to.as_ref().is_none_or(|to| n <= to)).map(Value::Integer))
}
