//! Every kernel against 128-bit arithmetic, and so against every other kernel.

use super::prime_lanes::Rows;
use super::tile::Shape;
use super::*;
use crate::numbers::limbs::{LimbField, Limbs};
use crate::numbers::{Coefficients, Integer, IntegersModulo};

const PRIMES: [u32; LANES] = [
    2, 3, 251, 32003, 65521, 65537, 8388593, 536870909, 1073741789, 1073741827, 1431655751,
    1717986917, 1717986953, 2013265921, 2147483629, 2147483647,
];

/// A residue, often one of the largest, which are the first to overflow a sum.
fn residue(rng: &mut fastrand::Rng, p: u32, extreme: bool) -> i32 {
    let half = (p / 2) as i32;
    if extreme { half } else { rng.i32(-half..=half) }
}

fn assert_congruent(found: i64, expected: i128, p: u32) {
    assert_eq!((i128::from(found) - expected) % i128::from(p), 0, "modulo {p}");
    assert!(found.abs() <= i64::from(p / 2 + (p >> 18) + 1) && found.abs() < p.into());
}

fn assert_accumulates<const N: usize>(lanes: &RowLanes<N>, rows: &[Vec<i32>], extreme: bool)
where
    RowLanes<N>: Shape<Sums<N>>,
{
    let (mut rng, p) = (fastrand::Rng::with_seed(3), lanes.field().modulus());
    let columns: Vec<u32> = (0..rows[0].len() as u32).rev().collect();
    let multiples: Vec<Multiple<RowLanes<N>>> = (rows.iter().enumerate())
        .map(|(start, row)| Multiple {
            factors: Sums(std::array::from_fn(|_| residue(&mut rng, p, extreme).into())),
            coefficients: row,
            start,
        })
        .collect();
    // Modulo a small prime no matrix can fill a cell.
    let fullest = if p < 1 << 17 { i64::MAX - (1 << 40) } else { i64::MAX };
    let before = if extreme { fullest } else { rng.i64(-fullest..fullest) };
    let mut cells = vec![Sums([before; N]); columns.len()];
    lanes.accumulate(&mut cells, &columns, &multiples);
    for (t, &column) in columns.iter().enumerate() {
        let taken = lanes.take(&mut cells[column as usize]).unwrap_or_default();
        for lane in 0..N {
            let added: i128 = multiples
                .iter()
                .map(|m| i128::from(m.factors.0[lane]) * i128::from(m.coefficients[t]))
                .sum();
            assert_congruent(-taken.0[lane], i128::from(before) + added, p);
        }
    }
}

#[test]
fn row_lanes_are_exact() {
    let mut rng = fastrand::Rng::with_seed(1);
    for ((_, kernel), p, extreme) in Kernel::available()
        .into_iter()
        .flat_map(|k| PRIMES.into_iter().flat_map(move |p| [(k, p, false), (k, p, true)]))
    {
        let lanes: RowLanes = RowLanes::new(kernel, WordField::new(p));
        let rows: Vec<Vec<i32>> = (0..40)
            .map(|start| {
                (0..171)
                    .map(|t| if t < start { 0 } else { residue(&mut rng, p, extreme) })
                    .collect()
            })
            .collect();
        assert_accumulates(&lanes, &rows, extreme);
        assert_accumulates(&lanes.narrow(), &rows, extreme);
        let products = rows[0].iter().zip(&rows[1]).map(|(&a, &b)| i128::from(a) * i128::from(b));
        assert_congruent(lanes.dot(&rows[0], &rows[1]).into(), products.sum(), p);
        let mut combined = [0; 90];
        lanes.combine(&rows[0][..25], &rows[1], 3, &mut combined);
        for (k, entry) in combined.into_iter().enumerate() {
            let products = (0..25).map(|i| i128::from(rows[0][i]) * i128::from(rows[1][3 * i + k]));
            assert_congruent(entry.into(), products.sum(), p);
        }
        let (mut row, factor) = (rows[0].clone(), residue(&mut rng, p, extreme));
        lanes.subtract_multiple(&mut row, &factor, &rows[1]);
        (0..171).for_each(|t| {
            assert_congruent(
                row[t].into(),
                i128::from(rows[0][t]) - i128::from(factor) * i128::from(rows[1][t]),
                p,
            )
        });
    }
}

#[test]
fn prime_lanes_are_exact() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (_, kernel) in Kernel::available() {
        for extreme in [false, true] {
            sum_by_primes::<LANES, 2>(kernel, PRIMES, extreme, &mut rng);
            for &primes in PRIMES.as_chunks().0 {
                sum_by_primes::<FEW_LANES, 4>(kernel, primes, extreme, &mut rng);
                sum_by_primes::<FEW_LANES, 1>(kernel, primes, extreme, &mut rng);
            }
        }
    }
}

fn sum_by_primes<const N: usize, const ROWS: usize>(
    kernel: Kernel,
    primes: [u32; N],
    extreme: bool,
    rng: &mut fastrand::Rng,
) where
    PrimeLanes<N, ROWS>: Lanes<Coefficient = Residues<N>, Cell = Rows<N, ROWS>>,
{
    let lanes = PrimeLanes::<N, ROWS>::new(kernel, primes.map(WordField::new));
    let mut draw = || primes.map(|p| residue(rng, p, extreme));
    let rows: Vec<Vec<Residues<N>>> =
        (0..30).map(|_| (0..11).map(|_| Residues(draw())).collect()).collect();
    let multiples: Vec<Multiple<PrimeLanes<N, ROWS>>> = (rows.iter())
        .map(|row| Multiple {
            factors: Rows(std::array::from_fn(|_| Sums(draw().map(i64::from)))),
            coefficients: &row[..],
            start: 0,
        })
        .collect();
    let mut cells = vec![Rows::default(); 11];
    lanes.accumulate(&mut cells, &Vec::from_iter(0..11), &multiples);
    for (t, cell) in cells.iter_mut().enumerate() {
        for (row, taken) in lanes.take(cell).unwrap_or_default().0.iter().enumerate() {
            for (lane, p) in primes.into_iter().enumerate() {
                let products = multiples.iter().map(|m| {
                    i128::from(m.factors.0[row].0[lane]) * i128::from(m.coefficients[t].0[lane])
                });
                assert_congruent(-taken.0[lane], products.sum(), p);
            }
        }
    }
}

#[test]
fn long_products_are_exact() {
    let mut rng = fastrand::Rng::with_seed(4);
    for (_, kernel) in Kernel::available() {
        for (p, extreme) in PRIMES.into_iter().flat_map(|p| [(p, false), (p, true)]) {
            let lanes: RowLanes = RowLanes::new(kernel, WordField::new(p));
            let lengths = [rng.usize(400..700), rng.usize(400..2500)];
            let [f, g] =
                lengths.map(|n| Vec::from_iter((0..n).map(|_| residue(&mut rng, p, extreme))));
            let Some(product) = lanes.long_product(&f, &g) else { continue };
            assert_eq!(product.len(), f.len() + g.len() - 1);
            for k in (0..product.len()).step_by(13) {
                let term = |(i, &a): (usize, &i32)| {
                    Some(i128::from(a) * i128::from(*g.get(k.checked_sub(i)?)?))
                };
                assert_congruent(product[k].into(), f.iter().enumerate().filter_map(term).sum(), p);
            }
        }
    }
}

/// Adds multiples of rows to a block, and compares what is taken out with plain big integers.
fn assert_block_is_exact<F: RowField>(field: &F, lanes: &F::Wide, extreme: bool) {
    let (mut rng, p) = (fastrand::Rng::with_seed(4), field.order());
    let value = |a: &F::Element| field.as_integer(a).unwrap();
    let mut draw = || if extreme { field.negate(&field.one()) } else { field.random(&mut rng) };
    for (count, length) in [(1, 5), (5, 37), (40, 300)] {
        let columns: Vec<u32> = (0..length as u32).rev().collect();
        let mut row = |start| {
            Vec::from_iter((0..length).map(|t| if t < start { Default::default() } else { draw() }))
        };
        let rows: Vec<Vec<F::Element>> = (0..count).map(&mut row).collect();
        let mut multiples = Vec::new();
        for (start, coefficients) in rows.iter().enumerate() {
            let mut cell = Default::default();
            lanes.set_negated(&mut cell, 0, field.negate(&field.one()));
            (1..F::Wide::ROWS).for_each(|row| lanes.set_negated(&mut cell, row, draw()));
            multiples.push(Multiple {
                factors: lanes.take(&mut cell).unwrap(),
                coefficients,
                start,
            });
        }
        let mut cells = vec![Default::default(); length];
        (0..3).for_each(|_| lanes.accumulate(&mut cells, &columns, &multiples));
        for (t, &column) in columns.iter().enumerate() {
            let taken = lanes.take(&mut cells[column as usize]).unwrap_or_default();
            for row in [0, F::Wide::ROWS / 2, F::Wide::ROWS - 1] {
                let product = |m: &Multiple<F::Wide>| {
                    value(&F::Wide::get(&m.factors, row)) * value(&m.coefficients[t])
                };
                let sum: Integer = multiples.iter().map(product).sum();
                assert!(
                    ((sum * 3u8 + value(&F::Wide::get(&taken, row))) % &p).is_zero(),
                    "modulo {p}"
                );
            }
            assert!(lanes.take(&mut cells[column as usize]).is_none());
        }
    }
}

fn assert_limbs_are_exact<const W: usize>(bits: usize, by: u32)
where
    LimbField<W>: RowField<Element = Limbs<W>>,
{
    let plain = IntegersModulo((Integer::ONE << bits) - by);
    let (mut field, mut rng) =
        (LimbField::<W>::new(&plain.0).unwrap(), fastrand::Rng::with_seed(5));
    let mut numbers = vec![Integer::ZERO, Integer::ONE, &plain.0 - 1u8, &plain.0 - 2u8];
    numbers.extend((0..12).map(|_| plain.random(&mut rng)));
    let limbs = Vec::from_iter(numbers.iter().map(|n| field.integer(n)));
    for ((a, x), (b, y)) in
        numbers.iter().zip(&limbs).flat_map(|a| numbers.iter().zip(&limbs).map(move |b| (a, b)))
    {
        assert_eq!(field.as_integer(&field.add(x, y)), Some(plain.add(a, b)));
        assert_eq!(field.as_integer(&field.subtract(x, y)), Some(plain.subtract(a, b)));
        assert_eq!(field.as_integer(&field.multiply(x, y)), Some(plain.multiply(a, b)));
    }
    assert_eq!(field.as_integer(&field.dot(&limbs, &limbs)), Some(plain.dot(&numbers, &numbers)));
    for (_, kernel) in Kernel::available() {
        field.kernel = kernel;
        [false, true]
            .into_iter()
            .for_each(|extreme| assert_block_is_exact(&field, &field.wide(), extreme));
    }
}

#[test]
fn wide_lanes_are_exact() {
    [(32, 5), (61, 1), (64, 59)]
        .into_iter()
        .for_each(|(bits, by)| assert_limbs_are_exact::<1>(bits, by));
    [(89, 1), (255, 19), (256, 189)]
        .into_iter()
        .for_each(|(bits, by)| assert_limbs_are_exact::<4>(bits, by));
    [(384, 317), (512, 569)]
        .into_iter()
        .for_each(|(bits, by)| assert_limbs_are_exact::<8>(bits, by));
    let plain = IntegersModulo((Integer::ONE << 521) - 1u8);
    assert_block_is_exact(&plain, &plain.wide(), false);
}

#[test]
fn bit_lanes_are_exact() {
    for (_, kernel) in Kernel::available() {
        assert_block_is_exact(&Binary(kernel), &Binary(kernel).wide(), false);
    }
}
