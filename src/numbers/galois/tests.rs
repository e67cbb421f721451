use super::*;
use crate::numbers::kernel::{LANES, Lanes, MixingLanes, Multiple};

/// Rings at the edges of what fits a word, modulo random polynomials.
fn rings(rng: &mut Rng) -> Vec<(GaloisField, Vec<u32>)> {
    let mut rings = Vec::new();
    for base in [2, 3, 5, 7, 127, 251, 32003, 32749, 1048573, 2147483647].map(WordField::new) {
        let most = GaloisField::greatest_degree(base);
        for degree in [2, most.div_ceil(2).max(2), most] {
            let lower: Vec<u32> = (0..degree).map(|_| rng.u32(..base.modulus())).collect();
            rings.push((GaloisField::new(base, &lower).unwrap(), lower));
        }
    }
    rings
}

#[test]
fn words_add_and_multiply_as_their_polynomials() {
    let mut rng = Rng::with_seed(1);
    for (ring, lower) in rings(&mut rng) {
        let (base, greatest) = (ring.base, ring.pack(lower.iter().map(|_| ring.base.negate(1))));
        for round in 0..20 {
            let [a, b] =
                [(); 2].map(|()| if round == 0 { greatest } else { ring.random(&mut rng) });
            let sum = ring.unpack(a).zip(ring.unpack(b)).map(|(a, b)| base.add(a, b));
            assert_eq!(ring.add(&a, &b), ring.pack(sum));
            assert_eq!(ring.subtract(&ring.add(&a, &b), &b), a);
            let mut product = vec![0; lower.len()];
            for digit in Vec::from_iter(ring.unpack(a)).into_iter().rev() {
                let top = product.pop().unwrap();
                product.insert(0, 0);
                for ((c, b), &m) in product.iter_mut().zip(ring.unpack(b)).zip(&lower) {
                    *c =
                        base.subtract(base.add(*c, base.multiply(digit, b)), base.multiply(top, m));
                }
            }
            let product = ring.pack(product.into_iter());
            assert_eq!((ring.multiply(&a, &b), ring.multiplier(a, 99)(b)), (product, product));
        }
    }
}

#[test]
fn a_block_sums_what_single_products_do() {
    let mut rng = Rng::with_seed(2);
    for (ring, _) in rings(&mut rng) {
        let rows: Vec<[u64; 2]> =
            (0..40).map(|_| [(); 2].map(|()| ring.random(&mut rng))).collect();
        let (mut cells, mut expected) = ([Default::default(); 3], [[0; LANES]; 3]);
        let mut multiples = Vec::new();
        for (at, row) in rows.iter().enumerate() {
            let (factors, start) = (ring.add_random(&mut cells[0], &mut rng), at / 30);
            let entries = [1, if start == 0 { row[0] } else { 0 }, row[1]];
            for (sums, entry) in expected.iter_mut().zip(entries) {
                for (lane, sum) in sums.iter_mut().enumerate() {
                    let factor = GaloisField::get(&factors, lane);
                    *sum = ring.subtract(sum, &ring.multiply(&factor, &entry));
                }
            }
            multiples.push(Multiple { factors, coefficients: row, start });
        }
        ring.accumulate(&mut cells, &[1, 2], &multiples);
        for (cell, expected) in cells.iter_mut().zip(expected) {
            let taken = ring.take(cell).unwrap();
            assert_eq!(std::array::from_fn(|lane| GaloisField::get(&taken, lane)), expected);
        }
    }
}
