//! Chinese remaindering by a product tree.

use dashu_base::AbsOrd;
use dashu_int::{DoubleWord, UBig, Word};

use super::{Integer, WordField};

/// Up to this many primes, the schoolbook sum beats splitting.
const LEAF: usize = 64;

enum Node {
    /// For each word of the product, that word of each prime's cofactor.
    Leaf {
        fields: Vec<WordField>,
        reciprocals: Vec<f64>,
        cofactor_words: Vec<Word>,
    },
    Split(Box<[ProductTree; 2]>),
}

/// The product of some distinct primes, split in halves.
pub(crate) struct ProductTree {
    product: UBig,
    count: usize,
    node: Node,
}

impl ProductTree {
    pub(crate) fn new(fields: &[WordField]) -> Self {
        let count = fields.len();
        if count > LEAF {
            let halves =
                Box::new([Self::new(&fields[..count / 2]), Self::new(&fields[count / 2..])]);
            return Self {
                product: &halves[0].product * &halves[1].product,
                count,
                node: Node::Split(halves),
            };
        }
        let product = fields.iter().fold(UBig::ONE, |product, field| product * field.modulus());
        let cofactors: Vec<UBig> = fields.iter().map(|field| &product / field.modulus()).collect();
        let words = (0..product.as_words().len()).flat_map(|at| {
            cofactors.iter().map(move |cofactor| cofactor.as_words().get(at).copied().unwrap_or(0))
        });
        Self {
            node: Node::Leaf {
                fields: fields.to_vec(),
                reciprocals: fields.iter().map(|field| 1.0 / f64::from(field.modulus())).collect(),
                cofactor_words: words.collect(),
            },
            product,
            count,
        }
    }

    pub(crate) fn product(&self) -> &UBig {
        &self.product
    }

    /// `n` modulo each prime; with `by_cofactor`, times the product of the other primes.
    pub(crate) fn residues(&self, n: &UBig, by_cofactor: bool, out: &mut Vec<u32>) {
        let n = n % &self.product;
        match &self.node {
            Node::Leaf { fields, .. } => out.extend(fields.iter().map(|&field| {
                let cofactor =
                    if by_cofactor { &self.product / field.modulus() % field.modulus() } else { 1 };
                field.multiply(&n % field.modulus(), cofactor)
            })),
            Node::Split(halves) if by_cofactor => (0..2).for_each(|side| {
                halves[side].residues(&(&n * &halves[1 - side].product), true, out)
            }),
            Node::Split(halves) => halves.iter().for_each(|half| half.residues(&n, false, out)),
        }
    }

    /// About the least number that is congruent to Σ `factors[i]` · product / primeᵢ, each factor below its prime.
    pub(crate) fn combine(&self, factors: &[u32]) -> Integer {
        let sum = self.sum(factors);
        if self.count <= LEAF {
            return sum;
        }
        let rest = sum % &self.product;
        let complement = &rest - Integer::from_parts(rest.sign(), self.product.clone());
        if complement.abs_cmp(&rest).is_lt() { complement } else { rest }
    }

    fn sum(&self, factors: &[u32]) -> Integer {
        let (reciprocals, cofactor_words) = match &self.node {
            Node::Leaf { reciprocals, cofactor_words, .. } => (reciprocals, cofactor_words),
            Node::Split(halves) => {
                let (left, right) = factors.split_at(halves[0].count);
                return halves[0].sum(left) * &halves[1].product
                    + halves[1].sum(right) * &halves[0].product;
            }
        };
        // The sum over the product is Σ factor / prime, so floating point tells which multiple to take off.
        let multiple = (factors
            .iter()
            .zip(reciprocals)
            .map(|(&factor, reciprocal)| f64::from(factor) * reciprocal)
            .sum::<f64>()
            + 0.5) as i128;
        let (mut words, mut carry) = ([0; LEAF], 0i128);
        let words = &mut words[..self.product.as_words().len()];
        for ((word, column), &whole) in words
            .iter_mut()
            .zip(cofactor_words.chunks_exact(self.count))
            .zip(self.product.as_words())
        {
            carry +=
                column.iter().zip(factors).map(|(&a, &b)| a as u128 * u128::from(b)).sum::<u128>()
                    as i128
                    - multiple * whole as i128;
            (*word, carry) = (carry as Word, carry >> Word::BITS);
        }
        if carry == 0 {
            return natural(words).into();
        }
        // The words are a negative number's two's complement.
        words.iter_mut().for_each(|word| *word = !*word);
        Integer::NEG_ONE - natural(words)
    }
}

/// A number of two words at most needs no allocation.
fn natural(words: &[Word]) -> UBig {
    match words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)] {
        [] => UBig::ZERO,
        [low] => low.into(),
        [low, high] => (DoubleWord::from(high) << Word::BITS | DoubleWord::from(low)).into(),
        ref words => UBig::from_words(words),
    }
}
