//! Sixteen 64-bit sums in registers, once per instruction set.

use super::{LANES, Residues, Sums};

/// # Safety
/// Each method may be called only where the processor has the type's instructions.
pub(super) trait Vector: Copy {
    unsafe fn load(sums: &Sums) -> Self;
    unsafe fn store(self, sums: &mut Sums);
    /// Good only as a factor of [`Vector::add_product`].
    unsafe fn splat(residue: i32) -> Self;
    unsafe fn widen(residues: &Residues) -> Self;
    /// The residues in some order of its own, and good only as a factor: cheaper than [`Vector::widen`].
    unsafe fn shuffled(residues: &[i32; LANES]) -> Self;
    /// `self + a·b`, of the factors' signed low halves.
    unsafe fn add_product(self, a: Self, b: Self) -> Self;
    /// `high·carries + low`.
    unsafe fn fold(self, carries: Self) -> Self;
}

#[derive(Clone, Copy)]
pub(super) struct Portable([i64; LANES]);

impl Vector for Portable {
    #[inline(always)]
    unsafe fn load(sums: &Sums) -> Self {
        Self(sums.0)
    }

    #[inline(always)]
    unsafe fn store(self, sums: &mut Sums) {
        sums.0 = self.0;
    }

    #[inline(always)]
    unsafe fn splat(residue: i32) -> Self {
        Self([residue.into(); LANES])
    }

    #[inline(always)]
    unsafe fn widen(residues: &Residues) -> Self {
        Self(residues.0.map(i64::from))
    }

    #[inline(always)]
    unsafe fn shuffled(residues: &[i32; LANES]) -> Self {
        Self(residues.map(i64::from))
    }

    #[inline(always)]
    unsafe fn add_product(self, a: Self, b: Self) -> Self {
        Self(std::array::from_fn(|lane| {
            self.0[lane] + i64::from(a.0[lane] as i32) * i64::from(b.0[lane] as i32)
        }))
    }

    #[inline(always)]
    unsafe fn fold(self, carries: Self) -> Self {
        Self(std::array::from_fn(|lane| {
            (self.0[lane] >> 32) * carries.0[lane] + (self.0[lane] & 0xffff_ffff)
        }))
    }
}

/// Implements [`Vector`] on an array of registers, from the intrinsics of their width.
#[cfg(target_arch = "x86_64")]
macro_rules! x86_vector {
    ($name:ident, [$register:ty; $count:literal], $half:ty, [$($at:literal)*],
     $splat:ident, $widen:ident, $add:ident, $multiply:ident, $shift:ident, $and:ident, $splat_wide:ident) => {
        #[derive(Clone, Copy)]
        pub(super) struct $name([$register; $count]);

        // SAFETY: the transmutes are between plain integers of one size, and the caller vouches for the instructions.
        impl Vector for $name {
            #[inline(always)]
            unsafe fn load(sums: &Sums) -> Self {
                unsafe { Self(transmute::<Sums, [$register; $count]>(*sums)) }
            }

            #[inline(always)]
            unsafe fn store(self, sums: &mut Sums) {
                *sums = unsafe { transmute::<[$register; $count], Sums>(self.0) };
            }

            #[inline(always)]
            unsafe fn splat(residue: i32) -> Self {
                unsafe { Self([$splat(residue); $count]) }
            }

            #[inline(always)]
            unsafe fn widen(residues: &Residues) -> Self {
                unsafe {
                    let halves = transmute::<Residues, [$half; $count]>(*residues);
                    Self([$($widen(halves[$at])),*])
                }
            }

            #[inline(always)]
            unsafe fn shuffled(residues: &[i32; LANES]) -> Self {
                unsafe {
                    let pairs = transmute::<[i32; LANES], [$register; $count / 2]>(*residues);
                    Self([$(if $at % 2 == 0 { pairs[$at / 2] } else { $shift::<32>(pairs[$at / 2]) }),*])
                }
            }

            #[inline(always)]
            unsafe fn add_product(self, a: Self, b: Self) -> Self {
                unsafe { Self([$($add(self.0[$at], $multiply(a.0[$at], b.0[$at]))),*]) }
            }

            #[inline(always)]
            unsafe fn fold(self, carries: Self) -> Self {
                unsafe {
                    let low = $splat_wide(0xffff_ffff);
                    Self([$($add($and(self.0[$at], low), $multiply($shift::<32>(self.0[$at]), carries.0[$at]))),*])
                }
            }
        }
    };
}

#[cfg(target_arch = "x86_64")]
use std::{arch::x86_64::*, mem::transmute};

#[cfg(target_arch = "x86_64")]
x86_vector!(Avx512, [__m512i; 2], __m256i, [0 1], _mm512_set1_epi32, _mm512_cvtepi32_epi64, _mm512_add_epi64,
    _mm512_mul_epi32, _mm512_srli_epi64, _mm512_and_si512, _mm512_set1_epi64);

#[cfg(target_arch = "x86_64")]
x86_vector!(Avx2, [__m256i; 4], __m128i, [0 1 2 3], _mm256_set1_epi32, _mm256_cvtepi32_epi64, _mm256_add_epi64,
    _mm256_mul_epi32, _mm256_srli_epi64, _mm256_and_si256, _mm256_set1_epi64x);
