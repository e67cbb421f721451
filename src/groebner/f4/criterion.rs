//! The matrices whose rows must reduce to zero for some polynomials to be a basis, or members.

use super::elements::{Element, Elements, Role};
use super::pairs::Pairs;
use super::preprocess::Preprocessor;
use super::{Budget, Stop, narrowest, wider};
use crate::algebra::Order;
use crate::algebra::packing::Packing;
use crate::control::error::{Error, Result};
use crate::groebner::linear::Matrix;
use crate::groebner::table::Shape;
use crate::groebner::weights::Weights;

/// The matrices that reduce the polynomials of `shape` from row `divisors` on by those before it,
/// of whose leads none divides another; `with_pairs`, their S-polynomials too. Each of the shape's
/// rows is the element of that number.
pub(crate) fn reductions(
    shape: &Shape,
    divisors: usize,
    with_pairs: bool,
    order: &Order,
) -> Result<Vec<Matrix>> {
    let degree = shape.monomials.iter().map(|monomial| monomial.degree()).max().unwrap_or(0);
    let build = |packing: Packing| {
        let mut preprocessor = Preprocessor::new(packing.words());
        let (mut elements, mut pairs) =
            (Elements::new(packing, Weights::STANDARD), Pairs::default());
        let packed = |elements: &Elements, ids: &[u32]| {
            let mut words = Vec::new();
            let pack = |&id: &u32| elements.packing.pack(&shape.monomials[id as usize], &mut words);
            ids.iter().for_each(pack);
            words
        };
        let mut supports = Vec::new();
        for support in &shape.supports {
            let monomials = packed(&elements, support);
            supports.push(elements.add_support(monomials, true));
        }
        let add = |elements: &mut Elements, &(lead, support): &(u32, u32)| {
            let monomial = |id: u32| &shape.monomials[id as usize];
            let start = shape.supports[support as usize]
                .partition_point(|&id| order.compare(monomial(id), monomial(lead)).is_ge());
            let (support, start) = (supports[support as usize], start as u32);
            let element = Element { support, start, excess: 0, role: Role::Outside };
            (elements.add(&packed(elements, &[lead]), element), monomial(lead).degree())
        };
        shape.rows[..divisors].iter().for_each(|row| _ = add(&mut elements, row));
        elements.admit(0);
        if with_pairs {
            pairs.update(&elements, 0)?;
        }
        for row in &shape.rows[divisors..] {
            let (id, degree) = add(&mut elements, row);
            pairs.add_generator(id, degree);
        }
        let mut matrices = Vec::new();
        while let Some((_, selection)) = pairs.select(&elements)? {
            preprocessor.of_selection(&elements, &selection);
            preprocessor.finish(&elements, &mut Budget::unlimited())?;
            matrices.push(preprocessor.matrix().clone());
        }
        Ok(matrices)
    };
    let mut packing = narrowest(order, degree);
    loop {
        let bits = packing.bits();
        match build(packing) {
            Err(Stop::Overflow) => packing = wider(order, bits)?,
            ended => return Stop::optional(ended)?.ok_or(Error::Cancelled),
        }
    }
}
