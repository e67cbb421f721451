//! `+`, `-` and `*` on polynomials and ideals, and the constants that they meet.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::algebra::{Polynomial, Ring};
use crate::control::error::Result;
use crate::control::monitor::Monitor;
use crate::ideal::Ideal;
use crate::numbers::{Integer, Rational};

impl Ring {
    /// The constant polynomial `n`.
    pub fn integer(&self, n: impl Into<Integer>) -> Polynomial {
        self.constant(self.field().integer(n))
    }

    /// The constant polynomial `q`; an error where the characteristic divides its denominator.
    pub fn rational(&self, q: &Rational) -> Result<Polynomial> {
        Ok(self.constant(self.field().rational(q)?))
    }
}

/// An operator has no way to fail. So it cannot be cancelled, and misuse is a panic, as for integers.
#[track_caller]
fn infallible<T>(operation: impl FnOnce() -> Result<T>) -> T {
    match Monitor::default().run(operation) {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// One implementation, by a function of two references.
macro_rules! binary {
    ($operator:ident $method:ident, $left:ty, $right:ty => $output:ty, $function:expr) => {
        impl $operator<$right> for $left {
            type Output = $output;

            #[track_caller]
            fn $method(self, other: $right) -> $output {
                infallible(|| $function(&self, &other))
            }
        }
    };
}

/// An operator on two values of a type, each owned or borrowed.
macro_rules! between {
    ($type:ty, $operator:ident $method:ident, $checked:ident) => {
        binary!($operator $method, $type, $type => $type, <$type>::$checked);
        binary!($operator $method, $type, &$type => $type, <$type>::$checked);
        binary!($operator $method, &$type, $type => $type, <$type>::$checked);
        binary!($operator $method, &$type, &$type => $type, <$type>::$checked);
    };
}

/// An operator on polynomials, also with an integer on either side, and its assigning form.
macro_rules! arithmetic {
    ($operator:ident $method:ident, $assign:ident $assigning:ident, $checked:ident) => {
        between!(Polynomial, $operator $method, $checked);
        arithmetic!(@integer $operator $method, $checked, Polynomial);
        arithmetic!(@integer $operator $method, $checked, &Polynomial);

        impl<T> $assign<T> for Polynomial
        where
            Self: $operator<T, Output = Self>,
        {
            #[track_caller]
            fn $assigning(&mut self, other: T) {
                *self = self.clone().$method(other);
            }
        }
    };
    (@integer $operator:ident $method:ident, $checked:ident, $type:ty) => {
        binary!($operator $method, $type, i64 => Polynomial,
            |f: &Polynomial, n: &i64| f.$checked(&f.ring().integer(*n)));
        binary!($operator $method, i64, $type => Polynomial,
            |n: &i64, f: &Polynomial| f.ring().integer(*n).$checked(f));
    };
}

arithmetic!(Add add, AddAssign add_assign, plus);
arithmetic!(Sub sub, SubAssign sub_assign, minus);
arithmetic!(Mul mul, MulAssign mul_assign, reduced_product);
between!(Ideal, Add add, plus);
between!(Ideal, Mul mul, times);

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        self.negated()
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.negated()
    }
}
