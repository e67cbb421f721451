//! Integers in decimal.

use std::fmt;

use dashu_base::{BitTest, Sign};
use dashu_int::{DoubleWord, Word};

use super::Integer;
use crate::control::abandon;

/// The digits that one division yields.
const DIGITS: usize = Word::MAX.ilog10() as usize;
const BASE: DoubleWord = (10 as DoubleWord).pow(DIGITS as u32);

/// Up to this many words, dividing again and again is quicker than the integers' own spelling.
const SHORT: usize = 32;

/// An integer in decimal, whose spelling Ctrl-C can interrupt.
pub(crate) struct Digits<'a>(pub &'a Integer);

impl Digits<'_> {
    /// Writes the digits with no sign.
    pub(crate) fn write_size(&self, out: &mut impl fmt::Write) -> fmt::Result {
        let words = self.0.as_sign_words().1;
        match words.len() {
            1 => out.write_str(itoa::Buffer::new().format(words[0])),
            0..=SHORT => write_short(out, words),
            _ => {
                let size = self.0.clone().into_parts().1;
                if size.bit_len() < abandon::LONG_BITS {
                    return write!(out, "{size}");
                }
                out.write_str(&abandon::aside(size.bit_len(), move || size.to_string()))
            }
        }
    }
}

impl fmt::Display for Digits<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(if self.0.sign() == Sign::Negative { "-" } else { "" })?;
        self.write_size(f)
    }
}

fn write_short(out: &mut impl fmt::Write, words: &[Word]) -> fmt::Result {
    // The quotient so far is at the start, and the remainders gather from the end.
    let (mut room, mut length, mut first) = ([0; 2 * SHORT], words.len(), 2 * SHORT);
    room[..length].copy_from_slice(words);
    while length > 1 {
        let mut rest = 0;
        for word in room[..length].iter_mut().rev() {
            let dividend = DoubleWord::from(rest) << Word::BITS | DoubleWord::from(*word);
            let quotient = (dividend / BASE) as Word;
            (*word, rest) = (quotient, word.wrapping_sub(quotient.wrapping_mul(BASE as Word)));
        }
        length -= usize::from(room[length - 1] == 0);
        first -= 1;
        room[first] = rest;
    }
    let mut buffer = itoa::Buffer::new();
    out.write_str(buffer.format(room[0]))?;
    room[first..].iter().try_for_each(|&group| {
        let digits = buffer.format(group);
        (digits.len()..DIGITS).try_for_each(|_| out.write_char('0'))?;
        out.write_str(digits)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_those_of_the_integers_own_spelling() {
        for (base, exponents) in [(2, 0..2200), (10, 0..660), (7, 0..780)] {
            for power in exponents.map(|exponent| Integer::from(base).pow(exponent)) {
                for n in [&power - 1, -&power, power + 1] {
                    assert_eq!(Digits(&n).to_string(), n.to_string());
                }
            }
        }
    }
}
