//! Lifts of known lists, also through unlucky primes.

use super::*;
use crate::numbers::Coefficients;
use crate::numbers::kernel::RowLanes;
use crate::numbers::{Integer, Rational};

fn image(field: WordField, rank: usize, lists: &[Vec<Rational>]) -> Option<Image> {
    let lanes = RowLanes::modulo(field).unwrap();
    let residue = |q| lanes.rational(q).unwrap();
    let lists = lists.iter().map(|list| list.iter().map(residue).collect()).collect();
    Some(Image { field, rank, lists })
}

fn list(scale: usize) -> Vec<Rational> {
    let big = |base: u32| Integer::from(base).pow(scale);
    let parts = [(3, 7), (0, 1), (5, 7), (11, 13), (2, 1), (17, 19), (1, 7)];
    parts.map(|(n, d)| Rational::new(big(n), -big(d))).to_vec()
}

#[test]
fn lists_with_unrelated_denominators_take_few_more_primes_than_their_size() {
    let (lists, mut drawn) = (vec![list(1), Vec::new(), list(600), list(30)], 0);
    let counted = |field| {
        drawn += 1;
        Ok(image(field, 0, &lists))
    };
    let lifted = witnessed(&mut RandomPrimes::seeded(2), counted).unwrap().1;
    assert_eq!(lowest_terms(lifted).unwrap(), lists);
    // The largest entry has 5001 bits, and a prime has 30.
    assert!((168..190).contains(&drawn), "{drawn}");
}

#[test]
fn primes_of_lower_rank_are_outvoted_wherever_they_come() {
    let (right, wrong) = (vec![list(40)], vec![list(41)]);
    for unlucky in 1..8 {
        let mut drawn = 0;
        let sometimes_wrong = |field| {
            drawn += 1;
            Ok(if drawn == unlucky { image(field, 1, &wrong) } else { image(field, 2, &right) })
        };
        let (rank, lifted) = witnessed(&mut RandomPrimes::seeded(3), sometimes_wrong).unwrap();
        assert_eq!((rank, lowest_terms(lifted).unwrap()), (2, right.clone()));
    }
}

#[test]
fn a_lift_that_is_refused_or_has_no_images_ends() {
    let (lists, mut primes) = (vec![list(9)], RandomPrimes::seeded(4));
    let refused = by_primes(&mut primes, |field| Ok(image(field, 0, &lists)), |_| Ok(None::<()>));
    assert_eq!(refused, Ok(None));
    assert_eq!(by_primes(&mut primes, |_| Ok(None), |_| Ok(Some(()))), Ok(None));
}
