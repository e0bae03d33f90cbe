//! The NewPGen header: `sieve limit:letter:chain length:base[:mask]`, above lines of `k n`.

use alloc::format;
use alloc::vec::Vec;

use super::template::Template;
use crate::Error;

/// The mask, the letter and the last term of k*b^n+1 alone, and of k*b^n-1 alone.
const FORMS: [(u64, &str, &str); 2] = [(1, "P", "+1"), (2, "M", "-1")];
/// Bits of the mask that tell how the file was sieved, and leave the form as it is.
const SIEVING_BITS: u64 = 0x100 | 0x400;

pub(super) fn is_header(text: &str) -> bool {
    let is_bytes = text.split(':').all(|part| part.len() == 2);
    text.starts_with(|first: char| first.is_ascii_digit()) && text.contains(':') && !is_bytes
}

/// The form under `header`, and whether its letter names another one than its mask.
pub(super) fn template(header: &str) -> Result<(Template, bool), Error> {
    let malformed = || {
        Error::BadLine(
            "a NewPGen header is limit:letter:chain:base:mask, as in 5000000:P:1:2:257".into(),
        )
    };
    let is_number =
        |field: &str| !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit());
    let fields: Vec<&str> = header.splitn(6, ':').map(str::trim).collect();
    let (letter, base, mask) = match fields[..] {
        [_, letter, chain, base] if is_number(chain) && is_number(base) => (letter, base, None),
        [_, letter, chain, base, mask] if is_number(chain) && is_number(base) => {
            (letter, base, Some(mask))
        }
        _ => return Err(malformed()),
    };
    let mask = mask
        .map(str::parse::<u64>)
        .transpose()
        .map_err(|_| malformed())?;
    let form = FORMS
        .into_iter()
        .find(|&(its_mask, its_letter, _)| match mask {
            Some(mask) => mask & !SIEVING_BITS == its_mask,
            None => letter.eq_ignore_ascii_case(its_letter),
        });
    let Some((_, its_letter, term)) = form else {
        let wanted = "only NewPGen files of k*b^n+1 or k*b^n-1 alone are read: letter P or M, and mask 257 or 258";
        return Err(Error::BadLine(wanted.into()));
    };
    let template = Template::new(&format!("$a*{base}^$b{term}"))?;
    Ok((template, !letter.eq_ignore_ascii_case(its_letter)))
}
