//! A field that the rest of gb has never heard of, to show what one file gives.

use std::any::Any;

use super::*;
use crate::algebra::arbitrary::read;
use crate::algebra::{MonomialOrder, Ring};
use crate::groebner::{Options, Strategy};
use crate::ideal::Ideal;

#[derive(Debug)]
struct Gaussian;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Parts(Rational, Rational);

impl fmt::Display for Parts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({} + {}*i)", self.0, self.1)
    }
}

fn parts(a: &Scalar) -> Parts {
    match a.as_compound() {
        Some(element) => (element as &dyn Any).downcast_ref::<Parts>().unwrap().clone(),
        None => Parts(a.representative().clone(), Integer::ZERO.into()),
    }
}

fn number(re: Rational, im: Rational) -> Scalar {
    if im.numer().is_zero() {
        Scalar::from_rational(re)
    } else {
        Scalar::from_compound(Parts(re, im))
    }
}

impl Arithmetic for Gaussian {
    fn name(&self) -> String {
        "QQ(i)".into()
    }

    fn characteristic(&self) -> Integer {
        Integer::ZERO
    }

    fn integer(&self, n: Integer) -> Scalar {
        Scalar::from_rational(n.into())
    }

    fn add(&self, a: &Scalar, b: &Scalar) -> Scalar {
        number(parts(a).0 + parts(b).0, parts(a).1 + parts(b).1)
    }

    fn negate(&self, a: &Scalar) -> Scalar {
        number(-parts(a).0, -parts(a).1)
    }

    fn multiply(&self, a: &Scalar, b: &Scalar) -> Scalar {
        let (Parts(a, b), Parts(c, d)) = (parts(a), parts(b));
        number(&a * &c - &b * &d, a * d + b * c)
    }

    fn inverse(&self, a: &Scalar) -> Scalar {
        let Parts(a, b) = parts(a);
        let norm = &a * &a + &b * &b;
        number(a / &norm, -b / norm)
    }
}

#[test]
fn a_new_field_has_bases_at_once_and_is_never_taken_for_another() {
    let ring = Ring::new(Field::new(Gaussian), ["a", "b"], &MonomialOrder::GREVLEX).unwrap();
    let i = ring.constant(number(Integer::ZERO.into(), Integer::ONE.into()));
    let [a, b, circle] = &read(&ring, "a, b, a^2 + b^2")[..] else { panic!() };
    let line = a.minus(&b.times(&i).unwrap()).unwrap();
    assert_eq!(circle.cofactor(&line).unwrap().to_string(), "a + (0 + 1*i)*b");
    assert_eq!(line.pow(40).unwrap().cofactor(&line.pow(39).unwrap()).unwrap(), line);

    let ideal = Ideal::new(&ring, vec![line.clone(), read(&ring, "a^3*b - 1").remove(0)]).unwrap();
    assert!(ideal.contains(circle).unwrap());
    let lex = ideal.under(&MonomialOrder::LEX).unwrap().groebner_basis().unwrap();
    assert_eq!(lex.to_string(), "{b^4 + (0 + -1*i), a + (0 + -1*i)*b}");
    assert!(lex.is_certified());

    let refusals = [
        ideal.groebner_basis_with(Options::default().strategy(Strategy::F4)).err(),
        ideal.solve().err(),
        line.times(circle).unwrap().factor().err(),
        line.gcd(circle).err(),
    ];
    assert!(refusals.iter().all(|error| error.as_ref().unwrap().to_string().contains("QQ(i)")));
}
