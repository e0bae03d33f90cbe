use std::ops::{ControlFlow, RangeInclusive};

use ff_core::{Cancelled, Integer, Progress};
use num_bigint::BigUint;
use proth::{Error, Event, Found, Search};

use crate::oracle::{big, looks_prime, sieve};

fn all(search: &Search) -> Vec<Found> {
    search.primes(usize::MAX).unwrap()
}

fn written(search: &Search) -> Vec<String> {
    all(search)
        .iter()
        .map(|found| found.candidate.to_string())
        .collect()
}

fn by_brute_force(ks: RangeInclusive<u64>, base: u64, ns: RangeInclusive<u64>) -> Vec<String> {
    let pairs = ns.flat_map(|n| ks.clone().map(move |k| (k, n)));
    let primes =
        pairs.filter(|&(k, n)| looks_prime(&(BigUint::from(base).pow(n as u32) * k + 1u8)));
    primes.map(|(k, n)| format!("{k}*{base}^{n}+1")).collect()
}

#[test]
fn three_times_a_power_of_two_gives_a002253() {
    let exponents = [
        1, 2, 5, 6, 8, 12, 18, 30, 36, 41, 66, 189, 201, 209, 276, 353, 408, 438, 534, 2208, 2816,
        3168, 3189, 3912,
    ];
    assert_eq!(
        written(&Search::range(3..=3, 2, 1..=4000).unwrap()),
        exponents.map(|n| format!("3*2^{n}+1"))
    );
}

#[test]
fn ranges_agree_with_brute_force_in_both_directions() {
    let top = u64::MAX;
    for (ks, base, ns) in [
        (1..=40, 2, 0..=80),
        (1..=9, 3, 0..=120),
        (2..=5, 10, 1..=60),
        (1..=3000, 6, 1..=2),
        (top - 300..=top, 2, 0..=2),
        (1..=60, top, 1..=3),
    ] {
        let search = Search::range(ks.clone(), base, ns.clone()).unwrap();
        let mut expected = by_brute_force(ks, base, ns);
        assert_eq!(written(&search), expected, "{search}");
        assert!(
            all(&search)
                .iter()
                .all(|found| found.certificate.verify().is_ok())
        );
        expected.reverse();
        assert_eq!(written(&search.largest_first()), expected);
    }
}

#[test]
fn multiples_of_the_base_can_be_skipped() {
    let search = Search::range(1..=4, 2, 1..=2).unwrap().skip_multiples();
    assert_eq!(
        written(&search),
        ["1*2^1+1", "3*2^1+1", "1*2^2+1", "3*2^2+1"]
    );
}

#[test]
fn shards_are_even_and_their_union_is_the_whole() {
    let search = Search::range(1..=1200, 2, 20..=49).unwrap();
    let whole = all(&search);
    for count in [1, 2, 3, 16] {
        let shards: Vec<_> = (1..=count)
            .map(|index| all(&search.clone().shard(index, count).unwrap()))
            .collect();
        let mean = whole.len() as f64 / f64::from(count);
        assert!(
            shards
                .iter()
                .all(|shard| (shard.len() as f64 - mean).abs() < 4.0 * mean.sqrt())
        );
        let mut union = shards.concat();
        union.sort_by_key(|found| found.position);
        assert_eq!(union, whole);
    }
}

/// Shards that run on different releases must still fit together.
#[test]
fn the_shard_of_a_position_never_changes() {
    let shard = Search::range(1..=60, 2, 1..=1)
        .unwrap()
        .shard(2, 3)
        .unwrap();
    let positions: Vec<_> = all(&shard).iter().map(|found| found.position).collect();
    assert_eq!(positions, [1, 5, 8, 20, 28, 38, 43, 47, 52, 55]);
}

#[test]
fn a_search_resumes_from_every_position_that_it_reports() {
    let search = Search::range(1..=99, 2, 60..=75)
        .unwrap()
        .shard(1, 2)
        .unwrap();
    let (mut primes, mut from, mut stops) = (Vec::new(), 0, 0);
    while from < search.positions() {
        let start = from;
        let mut until_reached = |event| {
            match event {
                Event::Prime(found) => primes.push(found),
                Event::Reached(position) => from = position,
                _ => {}
            }
            if from > start {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        search.run(start, &mut until_reached, &mut ()).unwrap();
        stops += 1;
    }
    assert!(stops > 10);
    assert_eq!(primes, all(&search));
}

#[cfg(feature = "threads")]
#[test]
fn threads_change_nothing() {
    let search = Search::range(1..=99, 2, 1..=200).unwrap();
    let threaded = search.clone().threads(3.try_into().unwrap());
    assert_eq!(all(&threaded), all(&search));
    assert_eq!(threaded.primes(7), search.primes(7));
}

#[test]
fn a_long_search_can_be_cancelled() {
    let search = Search::range(3..=99, 2, 1_000_000..=2_000_000).unwrap();
    #[cfg(feature = "threads")]
    let search = search.threads(2.try_into().unwrap());
    let mut reports = 0;
    let mut cancel = |_: Progress| {
        reports += 1;
        if reports > 2 { Err(Cancelled) } else { Ok(()) }
    };
    assert_eq!(
        search.run(0, &mut |_| ControlFlow::Continue(()), &mut cancel),
        Err(Error::Cancelled)
    );
}

#[test]
fn small_subgroup_searches_miss_no_prime_and_give_the_least_generator() {
    let is_prime = sieve(1 << 10);
    for (bits, order) in (2..=10).flat_map(|bits| [1, 2, 3, 8, 15, 511].map(|order| (bits, order)))
    {
        let order_of = |g: u64, p: u64| {
            std::iter::successors(Some(g), |x| Some(x * g % p))
                .position(|x| x == 1)
                .unwrap() as u64
                + 1
        };
        let primes = (1u64 << (bits - 1)..1 << bits)
            .filter(|&p| is_prime[p as usize] && (p - 1) % order == 0);
        let expected: Vec<_> = primes
            .map(|p| (p, (1..p).find(|&g| order_of(g, p) == p - 1).unwrap(), order))
            .collect();
        let word = |number: Option<Integer>| number.unwrap().to_u64().unwrap();
        let found = Search::subgroup(bits, order)
            .map_or(Vec::new(), |search| all(&search))
            .into_iter()
            .map(|found| {
                let p = word(Some(found.candidate.value()));
                (p, word(found.generator), order_of(word(found.unity), p))
            });
        assert_eq!(found.collect::<Vec<_>>(), expected, "{bits} {order}");
    }
}

#[test]
fn large_subgroup_searches_give_proved_primes_of_the_right_size() {
    for (bits, order) in [
        (64, "2^32"),
        (65, "1"),
        (96, "2^32"),
        (256, "2^32"),
        (256, "3^40*5"),
        (200, "2^89-1"),
        (521, "2^500"),
    ] {
        let order: Integer = order.parse().unwrap();
        let primes = Search::subgroup(bits, &order).unwrap().primes(3).unwrap();
        assert_eq!(primes.len(), 3);
        for found in primes {
            let (p, order) = (big(&found.candidate.value()), big(&order));
            assert!(p.bits() == bits && looks_prime(&p) && found.certificate.verify().is_ok());
            assert_eq!((&p - 1u8) % &order, 0u8.into());
            let generator = big(&found.generator.unwrap());
            assert_eq!(generator.modpow(&(&p >> 1), &p), &p - 1u8);
            assert_eq!(
                generator.modpow(&((&p - 1u8) / order), &p),
                big(&found.unity.unwrap())
            );
        }
    }
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn bad_searches_are_refused() {
    let is_bad = |search: Result<Search, Error>| matches!(search, Err(Error::BadSearch(_)));
    for (ks, base, ns) in [
        (5..=3, 2, 1..=2),
        (1..=3, 2, 2..=1),
        (0..=3, 2, 1..=2),
        (1..=3, 1, 1..=2),
    ] {
        assert!(is_bad(Search::range(ks, base, ns)));
    }
    assert_eq!(
        Search::range(1..=3, 2, 0..=u64::MAX).err(),
        Some(Error::TooLarge)
    );
    for (index, count) in [(0, 4), (5, 4), (0, 0)] {
        assert!(is_bad(
            Search::range(1..=3, 2, 1..=2).unwrap().shard(index, count)
        ));
    }
    for (bits, order) in [
        (1, "1"),
        (1 << 40, "2"),
        (64, "0"),
        (64, "-2"),
        (32, "2^32"),
        (160, "2^127-1"),
    ] {
        assert!(
            is_bad(Search::subgroup(bits, order.parse::<Integer>().unwrap())),
            "{bits} {order}"
        );
    }
    assert_eq!(
        Search::range(1..=u64::MAX, 2, 0..=9)
            .unwrap()
            .primes(2)
            .unwrap()
            .len(),
        2
    );
}
