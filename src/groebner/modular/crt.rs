//! Chinese remaindering by a product tree.

use dashu_int::{UBig, Word};

use crate::algebra::{Integer, WordField};

/// Up to this many primes, the schoolbook sum beats splitting.
const LEAF: usize = 64;

enum Node {
    /// For each word of the product, that word of each prime's cofactor.
    Leaf {
        fields: Vec<WordField>,
        cofactor_words: Vec<Word>,
    },
    Split(Box<[Tree; 2]>),
}

/// The product of some distinct primes, split in halves.
pub(super) struct Tree {
    product: UBig,
    count: usize,
    node: Node,
}

impl Tree {
    pub(super) fn new(fields: &[WordField]) -> Self {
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
            node: Node::Leaf { fields: fields.to_vec(), cofactor_words: words.collect() },
            product,
            count,
        }
    }

    pub(super) fn product(&self) -> &UBig {
        &self.product
    }

    /// `n` modulo each prime; with `by_cofactor`, times the product of the other primes.
    pub(super) fn residues(&self, n: &UBig, by_cofactor: bool, out: &mut Vec<u32>) {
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

    /// The number of least size that is congruent to Σ `factors[i]` · product / primeᵢ.
    pub(super) fn combine(&self, factors: &[u32]) -> Integer {
        let rest = self.sum(factors) % &self.product;
        let complement = &self.product - &rest;
        if complement < rest { -Integer::from(complement) } else { rest.into() }
    }

    fn sum(&self, factors: &[u32]) -> UBig {
        match &self.node {
            Node::Leaf { cofactor_words, .. } => {
                let (mut words, mut carry) = ([0; LEAF + 2], 0u128);
                let length = self.product.as_words().len();
                for (word, column) in words.iter_mut().zip(cofactor_words.chunks_exact(self.count))
                {
                    carry += column
                        .iter()
                        .zip(factors)
                        .map(|(&a, &b)| a as u128 * u128::from(b))
                        .sum::<u128>();
                    (*word, carry) = (carry as Word, carry >> Word::BITS);
                }
                words[length] = carry as Word;
                UBig::from_words(&words[..=length])
            }
            Node::Split(halves) => {
                let (left, right) = factors.split_at(halves[0].count);
                halves[0].sum(left) * &halves[1].product + halves[1].sum(right) * &halves[0].product
            }
        }
    }
}
