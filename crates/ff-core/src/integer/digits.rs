//! Decimal and hexadecimal digits of numbers as long as an element of a common field.
//! At that length this is several times as fast as dashu, and it needs no allocator.

use super::words;

/// The largest power of ten in a word. Its top bit is set, as division by a reciprocal needs.
const SCALE: u64 = 10_000_000_000_000_000_000;
const WIDTH: usize = 19;
const EIGHT: u64 = 100_000_000;
const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);

/// The words of the number with these `digits`, if the radix is 10 or 16, they are digits in it,
/// and `room` is sure to hold them.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn read<'a>(digits: &[u8], radix: u32, room: &'a mut [u64]) -> Option<&'a [u64]> {
    // With no early exit the test is vectorised.
    let are = |test: fn(&u8) -> bool| {
        digits
            .iter()
            .fold(!digits.is_empty(), |all, d| all & test(d))
    };
    let number = match radix {
        10 => room.get_mut(..digits.len().div_ceil(WIDTH))?,
        _ => room.get_mut(..digits.len().div_ceil(16))?,
    };
    match radix {
        10 if are(u8::is_ascii_digit) => read_decimal(digits, number),
        16 if are(u8::is_ascii_hexdigit) => read_hexadecimal(digits, number),
        _ => return None,
    }
    Some(words::trim(number))
}

#[cfg(feature = "alloc")]
fn read_hexadecimal(digits: &[u8], number: &mut [u64]) {
    // Of the digits, only letters have bit 6.
    let value = |digit: &u8| u64::from((digit & 15) + 9 * (digit >> 6));
    for (word, chunk) in number.iter_mut().zip(digits.rchunks(16)) {
        *word = chunk.iter().fold(0, |n, digit| n << 4 | value(digit));
    }
}

#[cfg(feature = "alloc")]
fn read_decimal(digits: &[u8], number: &mut [u64]) {
    for (filled, chunk) in digits.rchunks(WIDTH).rev().enumerate() {
        let (head, eights) = chunk.as_rchunks::<8>();
        let head = head.iter().fold(0, |n, d| n * 10 + u64::from(d - b'0'));
        let value = eights.iter().fold(head, |n, d| n * EIGHT + join_eight(*d));
        number[filled] = words::mul_add_word(&mut number[..filled], SCALE, value);
    }
}

/// Neighbours merge into pairs, fours and the whole, all lanes of a word at once.
#[cfg(feature = "alloc")]
fn join_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) - ZEROS;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours & 0xffff) * 10_000 + (fours >> 32)
}

/// Calls `body` with the hexadecimal digits of `number`, in lower case.
#[inline]
pub fn with_hexadecimal<T>(number: &[u64], body: impl FnOnce(&[u8]) -> T) -> T {
    let (number, length) = (
        words::trim(number),
        words::bit_len(number).div_ceil(4).max(1),
    );
    words::with_scratch::<u8, 192, 1024, _>(length.next_multiple_of(16), |room| {
        write_hexadecimal(number, room);
        body(&room[room.len() - length..])
    })
}

fn write_hexadecimal(number: &[u64], room: &mut [u8]) {
    let words = number.iter().chain(&[0]);
    for (place, word) in room.as_chunks_mut::<16>().0.iter_mut().rev().zip(words) {
        *place =
            core::array::from_fn(|i| b"0123456789abcdef"[(word >> (60 - 4 * i) & 15) as usize]);
    }
}

/// Calls `body` with the decimal digits of `number`.
#[inline]
pub fn with_decimal<T>(number: &[u64], body: impl FnOnce(&[u8]) -> T) -> T {
    let chunks = number.len() + number.len() / 32 + 1;
    words::with_zeros(chunks, |chunks| {
        let chunks = in_scale(number, chunks);
        words::with_scratch::<u8, 192, 1280, _>(chunks.len() * WIDTH, |room| {
            body(write_decimal(chunks, room))
        })
    })
}

/// The digits of `number` to the base [`SCALE`], the lowest first, and at least one. By Horner's
/// rule, since a division waits less for its low word than for its high one.
fn in_scale<'a>(number: &[u64], zeros: &'a mut [u64]) -> &'a [u64] {
    let mut filled = 0;
    for &word in number.iter().rev() {
        let chunks = zeros[..filled].iter_mut();
        let mut carry = chunks.fold(word, |low, high| divide_by_scale(high, low));
        while carry > 0 {
            (zeros[filled], carry) = (carry % SCALE, carry / SCALE);
            filled += 1;
        }
    }
    &zeros[..filled.max(1)]
}

fn write_decimal<'a>(chunks: &[u64], room: &'a mut [u8]) -> &'a [u8] {
    for (place, &chunk) in room.as_chunks_mut::<WIDTH>().0.iter_mut().rev().zip(chunks) {
        let top = (chunk / (EIGHT * EIGHT)) as u16;
        place[..3].copy_from_slice(&[top / 100, top / 10 % 10, top % 10].map(|d| b'0' + d as u8));
        place[3..11].copy_from_slice(&split_eight(chunk / EIGHT % EIGHT));
        place[11..].copy_from_slice(&split_eight(chunk % EIGHT));
    }
    let zeros = room[..WIDTH - 1].iter();
    &room[zeros.take_while(|&&digit| digit == b'0').count()..]
}

/// Returns the quotient of two words, and leaves the remainder in `high`, which is below [`SCALE`].
/// This is Möller and Granlund's division by a kept reciprocal.
#[inline]
fn divide_by_scale(high: &mut u64, low: u64) -> u64 {
    const RECIPROCAL: u128 = u128::MAX / SCALE as u128 - (1 << 64);
    let estimate = RECIPROCAL * u128::from(*high) + (u128::from(*high) << 64 | u128::from(low));
    let quotient = ((estimate >> 64) as u64).wrapping_add(1);
    let rest = low.wrapping_sub(quotient.wrapping_mul(SCALE));
    let is_over = rest > estimate as u64;
    let quotient = quotient.wrapping_sub(is_over.into());
    *high = rest.wrapping_add(core::hint::select_unpredictable(is_over, SCALE, 0));
    if *high < SCALE {
        return quotient;
    }
    core::hint::cold_path();
    *high -= SCALE;
    quotient + 1
}

/// Eight digits, all lanes of a word at once. 10486 / 2^20 serves as 1/100 below 10^4, and 103 / 2^10 as 1/10
/// below 100.
fn split_eight(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 10486) >> 20 & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - hundreds * 100) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
    ((tens | (pairs - tens * 10) << 8) + ZEROS).to_le_bytes()
}

#[cfg(all(test, feature = "alloc"))]
mod tests {
    use alloc::format;
    use alloc::vec::Vec;

    use super::*;
    use crate::integer::to_ubig;

    #[test]
    fn every_four_digits_split_and_join_in_either_half() {
        for value in (0..10_000).map(|four| four * 10_000 + (9_999 - four)) {
            assert_eq!(split_eight(value), format!("{value:08}").as_bytes());
            assert_eq!(join_eight(split_eight(value)), value);
        }
    }

    #[test]
    fn digits_are_those_of_dashu() {
        let edges = [0, 1, SCALE - 1, SCALE, u64::MAX, 1 << 63];
        let mut state = 1_u64;
        for length in (0..6_000).map(|round| round % 14).chain([64, 65, 100]) {
            let number = Vec::from_iter((0..length).map(|_| {
                state = state.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
                *edges.get((state >> 60) as usize).unwrap_or(&state)
            }));
            let n = to_ubig(&number);
            let (decimal, hex) = (format!("{n}"), format!("{n:x}"));
            with_decimal(&number, |found| assert_eq!(found, decimal.as_bytes()));
            with_hexadecimal(&number, |found| assert_eq!(found, hex.as_bytes()));
            for (digits, radix) in [(decimal, 10), (hex.to_uppercase(), 16), (hex, 16)] {
                let mut room = [7; 104];
                let found = read(digits.as_bytes(), radix, &mut room);
                assert_eq!(found, Some(words::trim(&number)));
            }
        }
    }
}
