//! 64-bit sums in registers, once per instruction set.

use super::{LANES, Residues, Sums};

/// # Safety
/// Each method may be called only where the processor has the type's instructions.
pub(super) trait Vector<const N: usize>: Copy {
    unsafe fn load(sums: &Sums<N>) -> Self;
    unsafe fn store(self, sums: &mut Sums<N>);
    /// Good only as a factor of [`Vector::add_product`].
    unsafe fn splat(residue: i32) -> Self;
    unsafe fn widen(residues: &Residues<N>) -> Self;
    /// `self + a·b`, of the factors' signed low halves.
    unsafe fn add_product(self, a: Self, b: Self) -> Self;
    /// `self` plus the products of the low halves and of the high halves, all unsigned.
    unsafe fn add_halves(self, a: Self, b: &u64) -> Self;
    /// `high·carries + low`.
    unsafe fn fold(self, carries: Self) -> Self;
}

/// A vector with every lane.
///
/// # Safety
/// As for [`Vector`].
pub(super) trait FullVector: Vector<LANES> {
    /// The residues in some order of its own, and good only as a factor: cheaper than [`Vector::widen`].
    unsafe fn shuffled(residues: &[i32; LANES]) -> Self;
}

/// Evaluates a body under a kernel's instructions, with the type of its vectors of sixteen sums,
/// and how many of those a tile keeps in registers.
macro_rules! with_vector {
    ($kernel:expr, |$vector:ident, $width:ident| $body:expr) => {
        match $kernel.0 {
            #[cfg(target_arch = "x86_64")]
            super::Instructions::Avx512 => with_vector!(@as Avx512, 4, $vector, $width, $body),
            #[cfg(target_arch = "x86_64")]
            super::Instructions::Avx2 => with_vector!(@as Avx2, 2, $vector, $width, $body),
            super::Instructions::Portable => with_vector!(@as Portable, 1, $vector, $width, $body),
        }
    };
    (@as $name:ident, $count:literal, $vector:ident, $width:ident, $body:expr) => {{
        type $vector = super::vector::$name;
        const $width: usize = $count;
        super::Kernel(super::Instructions::$name).vectorized(
            #[inline(always)]
            || $body,
        )
    }};
}
pub(super) use with_vector;

#[derive(Clone, Copy)]
pub(super) struct Portable<const N: usize = LANES>([i64; N]);

impl<const N: usize> Vector<N> for Portable<N> {
    #[inline(always)]
    unsafe fn load(sums: &Sums<N>) -> Self {
        Self(sums.0)
    }

    #[inline(always)]
    unsafe fn store(self, sums: &mut Sums<N>) {
        sums.0 = self.0;
    }

    #[inline(always)]
    unsafe fn splat(residue: i32) -> Self {
        Self([residue.into(); N])
    }

    #[inline(always)]
    unsafe fn widen(residues: &Residues<N>) -> Self {
        Self(residues.0.map(i64::from))
    }

    #[inline(always)]
    unsafe fn add_product(self, a: Self, b: Self) -> Self {
        Self(std::array::from_fn(|lane| {
            self.0[lane] + i64::from(a.0[lane] as i32) * i64::from(b.0[lane] as i32)
        }))
    }

    #[inline(always)]
    unsafe fn add_halves(self, a: Self, &b: &u64) -> Self {
        Self(std::array::from_fn(|lane| {
            let a = a.0[lane] as u64;
            self.0[lane] + ((a & 0xffff_ffff) * (b & 0xffff_ffff) + (a >> 32) * (b >> 32)) as i64
        }))
    }

    #[inline(always)]
    unsafe fn fold(self, carries: Self) -> Self {
        Self(std::array::from_fn(|lane| {
            (self.0[lane] >> 32) * carries.0[lane] + (self.0[lane] & 0xffff_ffff)
        }))
    }
}

impl FullVector for Portable {
    #[inline(always)]
    unsafe fn shuffled(residues: &[i32; LANES]) -> Self {
        Self(residues.map(i64::from))
    }
}

/// Implements both traits on arrays of registers, from the intrinsics of their width.
#[cfg(target_arch = "x86_64")]
macro_rules! x86_vectors {
    ($full:ident: $count:literal [$($at:literal)*], $few:ident: $few_count:literal $few_at:tt,
     $register:ty, $half:ty, $widen:ident, $shift:ident, $others:tt) => {
        x86_vectors!(@vector $full, LANES, [$register; $count], [$($at)*], $half, $widen, $shift, $others);
        x86_vectors!(@vector $few, FEW_LANES, [$register; $few_count], $few_at, $half, $widen, $shift, $others);

        // SAFETY: the transmutes are between plain integers of one size, and the caller vouches for the instructions.
        impl FullVector for $full {
            #[inline(always)]
            unsafe fn shuffled(residues: &[i32; LANES]) -> Self {
                unsafe {
                    let pairs = transmute::<[i32; LANES], [$register; $count / 2]>(*residues);
                    Self([$(if $at % 2 == 0 { pairs[$at / 2] } else { $shift::<32>(pairs[$at / 2]) }),*])
                }
            }
        }
    };
    (@vector $name:ident, $lanes:ident, [$register:ty; $count:literal], [$($at:literal)*], $half:ty, $widen:ident, $shift:ident,
     [$splat:ident, $add:ident, $multiply:ident, $unsigned:ident, $and:ident, $splat_wide:ident]) => {
        #[derive(Clone, Copy)]
        pub(super) struct $name([$register; $count]);

        // SAFETY: likewise.
        impl Vector<$lanes> for $name {
            #[inline(always)]
            unsafe fn load(sums: &Sums<$lanes>) -> Self {
                unsafe { Self(transmute::<Sums<$lanes>, [$register; $count]>(*sums)) }
            }

            #[inline(always)]
            unsafe fn store(self, sums: &mut Sums<$lanes>) {
                *sums = unsafe { transmute::<[$register; $count], Sums<$lanes>>(self.0) };
            }

            #[inline(always)]
            unsafe fn splat(residue: i32) -> Self {
                unsafe { Self([$splat(residue); $count]) }
            }

            #[inline(always)]
            unsafe fn widen(residues: &Residues<$lanes>) -> Self {
                unsafe {
                    let halves = transmute::<Residues<$lanes>, [$half; $count]>(*residues);
                    Self([$($widen(halves[$at])),*])
                }
            }

            #[inline(always)]
            unsafe fn add_product(self, a: Self, b: Self) -> Self {
                unsafe { Self([$($add(self.0[$at], $multiply(a.0[$at], b.0[$at]))),*]) }
            }

            #[inline(always)]
            unsafe fn add_halves(self, a: Self, b: &u64) -> Self {
                unsafe {
                    let low = $splat_wide(*b as i64);
                    let high = $shift::<32>(low);
                    Self([$($add(self.0[$at], $add($unsigned(a.0[$at], low), $unsigned($shift::<32>(a.0[$at]), high)))),*])
                }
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
use {
    super::FEW_LANES,
    std::{arch::x86_64::*, mem::transmute},
};

#[cfg(target_arch = "x86_64")]
x86_vectors!(Avx512: 2 [0 1], FewAvx512: 1 [0], __m512i, __m256i, _mm512_cvtepi32_epi64, _mm512_srli_epi64,
    [_mm512_set1_epi32, _mm512_add_epi64, _mm512_mul_epi32, _mm512_mul_epu32, _mm512_and_si512, _mm512_set1_epi64]);

#[cfg(target_arch = "x86_64")]
x86_vectors!(Avx2: 4 [0 1 2 3], FewAvx2: 2 [0 1], __m256i, __m128i, _mm256_cvtepi32_epi64, _mm256_srli_epi64,
    [_mm256_set1_epi32, _mm256_add_epi64, _mm256_mul_epi32, _mm256_mul_epu32, _mm256_and_si256, _mm256_set1_epi64x]);
