//! Walking lists and sequences.

use crate::control::monitor;
use crate::eval::{Fault, Outcome, Value};
use crate::numbers::Integer;
use crate::render::text::count;

/// Refuses a list of so many elements if it would not fit.
pub(crate) fn ensure_room(elements: f64) -> Outcome<()> {
    Ok(monitor::ensure_room(2.0 * elements * size_of::<Value>() as f64, "this list")?)
}

/// The place that an index names among `length` things. A negative one counts from the end.
pub(crate) fn position(index: &Value, length: usize, noun: &str) -> Outcome<usize> {
    let n = index.integer()?;
    let place = usize::try_from(if n < Integer::ZERO { n + length } else { n });
    place.ok().filter(|&place| place < length).ok_or_else(|| {
        let known = match length {
            0 => "there are none".to_owned(),
            1 => "there is only one, numbered 0".to_owned(),
            _ => format!("the {} are numbered 0 to {}", count(length, noun), length - 1),
        };
        Fault::new(format!("there is no {noun} number {}: {known}", index.brief())).agreed()
    })
}

/// A list, or a sequence if this is one, of the elements' images.
pub(crate) fn each(list: &Value, image: impl FnMut(&Value) -> Outcome) -> Outcome {
    Ok(list.alike(list.items()?.iter().map(image).collect::<Outcome<Vec<_>>>()?))
}

/// The integers from `low` to `high`; for two tuples, all tuples between them, the last place running fastest.
pub(crate) fn values_between(low: &Value, high: &Value) -> Outcome<Vec<Value>> {
    let (Ok(lows), Ok(highs)) = (low.items(), high.items()) else {
        let low = low.integer()?;
        let length = usize::try_from((high.integer()? - &low + Integer::ONE).max(Integer::ZERO))
            .unwrap_or(usize::MAX);
        ensure_room(length as f64)?;
        return (0..length)
            .map(|step| Ok(monitor::checkpoint().map(|()| (&low + step).into())?))
            .collect();
    };
    ensure_same_length(&lows, &highs)?;
    let mut tuples = vec![Vec::new()];
    for (low, high) in lows.iter().zip(highs.iter()) {
        if crate::control::stack::is_exhausted() {
            return Err(Fault::new("this value is nested too deeply"));
        }
        let entries = values_between(low, high)?;
        ensure_room(tuples.len() as f64 * entries.len() as f64 * (lows.len() + 1) as f64)?;
        tuples = tuples
            .iter()
            .flat_map(|tuple| {
                entries.iter().map(|entry| [tuple, std::slice::from_ref(entry)].concat())
            })
            .collect();
    }
    Ok(tuples.into_iter().map(|tuple| low.alike(tuple)).collect())
}

pub(crate) fn ensure_same_length(a: &[Value], b: &[Value]) -> Outcome<()> {
    if a.len() == b.len() {
        return Ok(());
    }
    Err(Fault::new(format!(
        "expected lists of the same length, found lengths {} and {}",
        a.len(),
        b.len()
    ))
    .help("lists combine element by element; `L | M` joins them")
    .agreed())
}

/// A value, or the lists around some values, with each replaced by its image.
pub(crate) fn deeply(value: &Value, image: &dyn Fn(&Value) -> Outcome) -> Outcome {
    match value {
        Value::List(_) | Value::Sequence(_) if !crate::control::stack::is_exhausted() => {
            each(value, |item| deeply(item, image))
        }
        _ => image(value),
    }
}

/// The values with all lists among them opened, to any depth.
pub(crate) fn flattened(values: &[Value]) -> Vec<&Value> {
    let (mut flat, mut waiting) = (Vec::new(), values.iter().rev().collect::<Vec<_>>());
    while let Some(value) = waiting.pop().filter(|_| monitor::checkpoint().is_ok()) {
        match value {
            Value::List(items) | Value::Sequence(items) => waiting.extend(items.iter().rev()),
            _ => flat.push(value),
        }
    }
    flat
}

/// The values with the sequences among them opened.
pub(crate) fn spliced(values: &[Value]) -> Vec<Value> {
    values.iter().flat_map(spread).cloned().collect()
}

pub(crate) fn spread(argument: &Value) -> &[Value] {
    if let Value::Sequence(items) = argument { items } else { std::slice::from_ref(argument) }
}
