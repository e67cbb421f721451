//! Values as bytes, for checkpoints and for the jobs of a cluster. The book gives the format.
//!
//! It is spelt out here, and not derived, since stored files must outlive any change of a type or a
//! dependency, and public types must not gain an interface by it.

use std::ops::Range;

/// What starts every sealed message.
const MAGIC: &[u8; 8] = b"gb-cas\r\n";

/// The format's version. Whatever changes what some bytes mean must raise it, and still read the older.
const VERSION: u32 = 1;

/// A BLAKE3 hash.
pub(crate) type Hash = blake3::Hash;

/// A value that can be written as bytes.
pub(crate) trait Stored: Sized {
    fn write(&self, out: &mut Vec<u8>);
    /// Takes a value off the front of `input`. `None` where those bytes are not one.
    fn read(input: &mut &[u8]) -> Option<Self>;
}

pub(crate) fn read<T: Stored>(input: &mut &[u8]) -> Option<T> {
    T::read(input)
}

/// A length, and then each item.
pub(crate) fn write_list<T>(items: &[T], out: &mut Vec<u8>, item: impl Fn(&T, &mut Vec<u8>)) {
    items.len().write(out);
    items.iter().for_each(|each| item(each, out));
}

pub(crate) fn read_list<T>(
    input: &mut &[u8],
    item: impl Fn(&mut &[u8]) -> Option<T>,
) -> Option<Vec<T>> {
    // Each item takes a byte at least.
    let length = usize::read(input).filter(|&length| length <= input.len())?;
    let mut items = Vec::with_capacity(length);
    for _ in 0..length {
        items.push(item(input)?);
    }
    Some(items)
}

/// A list of bytes, all at once.
pub(crate) fn write_bytes(bytes: &[u8], out: &mut Vec<u8>) {
    bytes.len().write(out);
    out.extend_from_slice(bytes);
}

pub(crate) fn read_bytes<'a>(input: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = usize::read(input)?;
    input.split_off(..length)
}

macro_rules! stored_numbers {
    ($($number:ty),*) => {$(
        impl Stored for $number {
            fn write(&self, out: &mut Vec<u8>) {
                out.extend_from_slice(&self.to_le_bytes());
            }

            fn read(input: &mut &[u8]) -> Option<Self> {
                let (bytes, rest) = input.split_first_chunk()?;
                *input = rest;
                Some(Self::from_le_bytes(*bytes))
            }
        }
    )*};
}

stored_numbers!(u8, i32, u32, i64, u64);

/// Stores a struct as the fields named, in that order.
macro_rules! stored_struct {
    ($name:ty: $($field:tt),*) => {
        impl $crate::control::bytes::Stored for $name {
            fn write(&self, out: &mut Vec<u8>) {
                $($crate::control::bytes::Stored::write(&self.$field, out);)*
            }

            fn read(input: &mut &[u8]) -> Option<Self> {
                Some(Self { $($field: $crate::control::bytes::read(input)?),* })
            }
        }
    };
}
pub(crate) use stored_struct;

stored_struct!(Range<usize>: start, end);

impl Stored for usize {
    fn write(&self, out: &mut Vec<u8>) {
        (*self as u64).write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        u64::read(input)?.try_into().ok()
    }
}

impl Stored for bool {
    fn write(&self, out: &mut Vec<u8>) {
        out.push((*self).into());
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        u8::read(input).filter(|&byte| byte <= 1).map(|byte| byte == 1)
    }
}

impl<T: Stored> Stored for Option<T> {
    fn write(&self, out: &mut Vec<u8>) {
        self.is_some().write(out);
        self.iter().for_each(|value| value.write(out));
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        if read(input)? { read(input).map(Some) } else { Some(None) }
    }
}

impl<T: Stored> Stored for Vec<T> {
    fn write(&self, out: &mut Vec<u8>) {
        write_list(self, out, T::write);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        read_list(input, T::read)
    }
}

impl<A: Stored, B: Stored> Stored for (A, B) {
    fn write(&self, out: &mut Vec<u8>) {
        self.0.write(out);
        self.1.write(out);
    }

    fn read(input: &mut &[u8]) -> Option<Self> {
        Some((read(input)?, read(input)?))
    }
}

/// The hash of what `write` writes.
pub(crate) fn hash(write: impl FnOnce(&mut Vec<u8>)) -> Hash {
    let mut bytes = Vec::new();
    write(&mut bytes);
    blake3::hash(&bytes)
}

/// Why a message is not believed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("is cut short or damaged")]
    Damaged,
    #[error("has format {0}, from a newer gb")]
    Newer(u32),
}

/// The checksum covers the name too, so that no message passes for another.
fn checksum(name: &str, message: &[u8]) -> Hash {
    blake3::Hasher::new().update(name.as_bytes()).update(message).finalize()
}

/// What `body` writes, between the format's version and a checksum.
pub(crate) fn seal(name: &str, body: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut message = MAGIC.to_vec();
    VERSION.write(&mut message);
    body(&mut message);
    message.extend(checksum(name, &message).as_bytes());
    message
}

/// What `body` reads from a message that was sealed under this name. It must take all that is there.
pub(crate) fn unseal<'a, T>(
    name: &str,
    message: &'a [u8],
    body: impl FnOnce(&mut &'a [u8]) -> Option<T>,
) -> Result<T, Flaw> {
    let (sealed, sum) = message.split_last_chunk().ok_or(Flaw::Damaged)?;
    let mut input = sealed.strip_prefix(MAGIC).ok_or(Flaw::Damaged)?;
    match read(&mut input) {
        Some(version) if version > VERSION => Err(Flaw::Newer(version)),
        Some(VERSION) if checksum(name, sealed) == Hash::from_bytes(*sum) => {
            body(&mut input).filter(|_| input.is_empty()).ok_or(Flaw::Damaged)
        }
        _ => Err(Flaw::Damaged),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_whole_message_under_its_own_name_is_read() {
        let value: Vec<(Option<i32>, usize)> = vec![(Some(-5), 7), (None, usize::MAX)];
        let message = seal("a", |out| value.write(out));
        let opened = |name, message: &[u8]| unseal(name, message, read::<Vec<_>>);
        assert_eq!(opened("a", &message), Ok(value));
        assert_eq!(opened("b", &message), Err(Flaw::Damaged));
        for at in 0..message.len() {
            let mut flipped = message.clone();
            flipped[at] ^= 4;
            assert!(opened("a", &flipped).is_err() && opened("a", &message[..at]).is_err());
        }
        assert_eq!(unseal("a", &message, read::<usize>), Err(Flaw::Damaged));
    }
}
