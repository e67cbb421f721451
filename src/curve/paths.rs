//! Joining a curve's crossings into paths.

use std::collections::{BTreeMap, BTreeSet};

use super::Place;
use super::crossings::{CELL, Crossing, SIDE};

/// How far a path may stray from its crossings, to spare points: about a third of a pixel.
const TOLERANCE: f64 = 6e-4;
/// A piece within a square of this side is drawn as a point.
const SPECK: f64 = 2.0 * CELL as f64 / SIDE as f64;

type Neighbours = BTreeMap<Crossing, BTreeSet<Crossing>>;

/// The paths through the crossings, and a point for each of the `turns` that they do not pass.
pub(super) fn joined(
    crossings: &[Crossing],
    turns: impl Iterator<Item = Place>,
) -> Vec<Vec<Place>> {
    let mut neighbours = links(crossings);
    let place = |crossing: &Crossing| crossing.map(|units| f64::from(units) / f64::from(SIDE));
    let mut paths: Vec<Vec<Place>> = Vec::new();
    let mut seen = BTreeSet::new();
    for crossing in crossings.iter().copied() {
        let mut piece = Vec::from_iter(seen.insert(crossing).then_some(crossing));
        let mut at = 0;
        while let Some(next) = piece.get(at).map(|member| &neighbours[member]) {
            piece.extend(next.iter().filter(|&&other| seen.insert(other)));
            at += 1;
        }
        if piece.iter().all(|other| is_near(place(other), place(&crossing))) {
            paths.extend((!piece.is_empty()).then(|| vec![place(&centre(&piece))]));
            continue;
        }
        // A walk from an end takes a whole branch in one stroke.
        piece.sort_by_key(|member| neighbours[member].len().is_multiple_of(2));
        for start in piece {
            while !neighbours[&start].is_empty() {
                paths
                    .push(thinned(&Vec::from_iter(walk(&mut neighbours, start).iter().map(place))));
            }
        }
    }
    let mut drawn: Vec<Place> = crossings.iter().map(place).collect();
    for turn in turns {
        if !drawn.iter().any(|&other| is_near(other, turn)) {
            drawn.push(turn);
            paths.push(vec![turn]);
        }
    }
    paths
}

fn is_near(a: Place, b: Place) -> bool {
    (a[0] - b[0]).abs().max((a[1] - b[1]).abs()) <= SPECK
}

fn centre(crossings: &[Crossing]) -> Crossing {
    [0, 1].map(|axis| crossings.iter().map(|it| it[axis]).sum::<u32>() / crossings.len() as u32)
}

/// The two crossings around a cell are joined. More than two meet at their centre, since a cell is
/// too small to show how they pair off.
fn links(crossings: &[Crossing]) -> Neighbours {
    let mut around = BTreeMap::<[u32; 2], Vec<Crossing>>::new();
    let touched = |units: u32| units.saturating_sub(1) / CELL..=units.min(SIDE - 1) / CELL;
    for &crossing in crossings {
        for cell in touched(crossing[0]).flat_map(|i| touched(crossing[1]).map(move |j| [i, j])) {
            around.entry(cell).or_default().push(crossing);
        }
    }
    let mut neighbours: Neighbours = crossings.iter().map(|&it| (it, BTreeSet::new())).collect();
    for members in around.values() {
        let hub = if members.len() > 2 { centre(members) } else { members[0] };
        for &member in members.iter().filter(|&&member| member != hub) {
            neighbours.entry(hub).or_default().insert(member);
            neighbours.entry(member).or_default().insert(hub);
        }
    }
    neighbours
}

/// A path from `start` for as long as there are links, which it uses up.
fn walk(neighbours: &mut Neighbours, start: Crossing) -> Vec<Crossing> {
    let (mut path, mut here) = (vec![start], start);
    while let Some(next) = neighbours.get_mut(&here).and_then(BTreeSet::pop_first) {
        neighbours.entry(next).or_default().remove(&here);
        path.push(next);
        here = next;
    }
    path
}

/// Nearly the same path with fewer points, as Douglas and Peucker find it.
fn thinned(path: &[Place]) -> Vec<Place> {
    let (first, last) = (path[0], path[path.len() - 1]);
    let (dx, dy) = (last[0] - first[0], last[1] - first[1]);
    let squared_distance = |at: usize| {
        let (x, y) = (path[at][0] - first[0], path[at][1] - first[1]);
        let share =
            ((x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let (x, y) = (x - share * dx, y - share * dy);
        (x * x + y * y, at)
    };
    match (1..path.len() - 1).map(squared_distance).max_by(|a, b| a.0.total_cmp(&b.0)) {
        Some((worst, at)) if worst > TOLERANCE * TOLERANCE => {
            [&thinned(&path[..=at]), &thinned(&path[at..])[1..]].concat()
        }
        _ => vec![first, last],
    }
}

/// The cells that a path passes, where the window has so many across and up.
pub(crate) fn steps_along(path: &[Place], counts: [usize; 2]) -> Vec<[usize; 2]> {
    let scaled = |place: &Place| [0, 1].map(|axis| place[axis] * counts[axis] as f64);
    let mut cells = Vec::new();
    for (from, to) in path.iter().map(scaled).zip(path[1..].iter().chain(path.last()).map(scaled)) {
        let steps = (to[0] - from[0]).abs().max((to[1] - from[1]).abs()).ceil().max(1.0);
        cells.extend((0..steps as usize).map(|step| {
            let along = |axis: usize| from[axis] + (to[axis] - from[axis]) * step as f64 / steps;
            [0, 1].map(|axis| (along(axis) as usize).min(counts[axis] - 1))
        }));
    }
    cells
}
