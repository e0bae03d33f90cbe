//! Sorting by numbers. The sort itself is not generic, so it is compiled once and not for each field.

use alloc::vec;
use alloc::vec::Vec;

use crate::Ring;

/// Sorts `values` by their numbers.
pub fn sort<R: Ring>(ring: &R, values: &mut [R::Elem]) {
    sort_by_element(ring, values, |a| a);
}

/// Sorts `items` by the number of an `element` of each. Equal ones keep their order.
pub fn sort_by_element<R: Ring, T>(ring: &R, items: &mut [T], element: impl Fn(&T) -> &R::Elem) {
    match items {
        [a, b] if ring.compare(element(a), element(b)).is_gt() => items.swap(0, 1),
        [_, _] => {}
        _ => sort_by_number(items, ring.order().len(), |item, number| {
            ring.to_words(element(item), number);
        }),
    }
}

/// Sorts `items` by the number that `write` gives each, in `words` words that start as zero.
/// Equal ones keep their order.
pub fn sort_by_number<T>(items: &mut [T], words: usize, write: impl Fn(&T, &mut [u64])) {
    if items.len() < 2 {
        return;
    }
    let mut order = sorted_places(items.len(), words, &|i, number| write(&items[i], number));
    // Each cycle of the permutation is walked once, and its places marked as settled.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut order[place].1, place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// The top word and the place of each of `count` numbers, from the least number up.
fn sorted_places(
    count: usize,
    words: usize,
    write: &dyn Fn(usize, &mut [u64]),
) -> Vec<(u64, usize)> {
    let mut numbers = vec![0; count * words];
    let mut order = Vec::with_capacity(count);
    for (i, number) in numbers.chunks_exact_mut(words).enumerate() {
        write(i, number);
        number.reverse();
        order.push((number[0], i));
    }
    let rest = |i: usize| (&numbers[i * words + 1..(i + 1) * words], i);
    order.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| rest(a.1).cmp(&rest(b.1))));
    order
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_sort() {
        for count in 0..60u64 {
            let item = |i: u64| ((i * i + count) % 3, (7 * i + count) % 5, i);
            let mut items: Vec<_> = (0..count).map(item).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|&(high, low, _)| (high, low));
            sort_by_number(&mut items, 2, |&(high, low, _), number| {
                number.copy_from_slice(&[low, high]);
            });
            assert_eq!(items, expected);
        }
    }
}
