//! Balls as values, and their place in a sorted list.

use std::cmp::Ordering;
use std::hash::BuildHasher;

use super::Object;
use crate::eval::{Interpreter, Outcome, Value};
use crate::render::markup::{Markup, ToMarkup};
use crate::solve::Ball;

impl Object for Ball {
    fn described(&self) -> &'static str {
        "a ball"
    }

    fn formula(&self) -> Markup {
        self.markup()
    }

    fn is_identical(&self, other: &Value) -> bool {
        other.downcast() == Some(self)
    }

    fn hash_code(&self) -> u64 {
        rustc_hash::FxBuildHasher.hash_one(self)
    }
}

impl From<Ball> for Value {
    fn from(ball: Ball) -> Self {
        Self::object(ball)
    }
}

fn real_ball(value: &Value) -> Option<&Ball> {
    value.downcast().filter(|ball: &&Ball| ball.is_real())
}

/// The items, ready for [`rank`]: real balls that overlap become one that holds them all.
pub(crate) fn rankable(items: &[Value]) -> Vec<Value> {
    let balls: Vec<&Ball> = items.iter().filter_map(real_ball).collect();
    let mut hulls = Ball::untangled(&balls).into_iter().map(Value::from);
    let widened = |item: &Value| real_ball(item).and_then(|_| hulls.next());
    items
        .iter()
        .map(widened)
        .zip(items)
        .map(|(hull, item)| hull.unwrap_or_else(|| item.clone()))
        .collect()
}

/// The order for `sort`, `max` and `min`, whose results are the same whichever of two identical
/// balls holds the greater number.
pub(crate) fn rank(cx: &mut Interpreter, a: &Value, b: &Value) -> Outcome<Ordering> {
    if real_ball(a).is_some() && a == b { Ok(Ordering::Equal) } else { cx.compare(a, b) }
}
