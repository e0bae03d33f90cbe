//! Cuts a search into tiles, each a rectangle of k and n that is sieved at once, and estimates
//! what they cost. The estimates steer only the speed, never the results.

use ff_core::internal::scan::avalanche;

use super::Search;
use crate::engine::{Shape, test_nanoseconds};

/// The most candidates in a tile, whose sieve takes a byte for each.
const MAX_LEN: u64 = 1 << 24;
/// The candidates of one thread in the first tile. It is small, so the first results come at once.
const FIRST_LEN: u64 = 1 << 9;
/// Below this n the candidates may be less than the primes of a sieve, which limits its depth.
const SMALL_N: u64 = 64;

/// Consecutive positions that are a part of one row, or whole rows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tile {
    pub position: u128,
    /// The least k.
    pub k: u64,
    pub width: usize,
    /// The least n.
    pub n: u64,
    pub height: usize,
    pub largest_first: bool,
}

impl Tile {
    /// The tile that starts at `position`, after `earlier` tiles of this run.
    pub fn at(search: &Search, position: u128, earlier: u32) -> Self {
        let row = (position / search.width()) as u64;
        let column = (position % search.width()) as u64;
        let (columns_left, rows_left) = (
            search.ks.end() - search.ks.start() - column + 1,
            search.ns.end() - search.ns.start() - row + 1,
        );
        let n = if search.largest_first {
            search.ns.end() - row
        } else {
            search.ns.start() + row
        };

        // Small primes take some nanoseconds a candidate, so a tile may have as many candidates as
        // a test has nanoseconds.
        let slow = Cost::new(search, n).nanos(n) as u64;
        let workers = (search.threads.get() as u64).saturating_mul(search.shard.1.into());
        let len = (FIRST_LEN << (4 * earlier.min(8)))
            .saturating_mul(workers)
            .max(if search.subgroup.is_none() { slow } else { 0 })
            .min(MAX_LEN);

        let width = columns_left.min(len);
        let most_rows = match (search.largest_first, n) {
            (false, ..SMALL_N) => 16 + n,
            (false, _) => u64::MAX,
            (true, _) => (16 + n / 2).max(n.saturating_sub(SMALL_N)),
        };
        let height = if column == 0 {
            (len / width).min(rows_left).min(most_rows)
        } else {
            1
        };
        let (k, n) = match search.largest_first {
            false => (search.ks.start() + column, n),
            true => (search.ks.end() - column - (width - 1), n - (height - 1)),
        };
        let (width, height, largest_first) =
            (width as usize, height as usize, search.largest_first);
        Self {
            position,
            k,
            width,
            n,
            height,
            largest_first,
        }
    }

    pub fn len(&self) -> usize {
        self.width * self.height
    }

    /// The index, by rising n and then k, of the candidate `offset` positions into the tile.
    pub fn index(&self, offset: usize) -> usize {
        if self.largest_first {
            self.len() - 1 - offset
        } else {
            offset
        }
    }

    /// The k and n at `index`.
    pub fn coordinates(&self, index: usize) -> (u64, u64) {
        (
            self.k + (index % self.width) as u64,
            self.n + (index / self.width) as u64,
        )
    }
}

/// The time of a test, from the engine's estimate for a squaring of that form and size.
pub(super) struct Cost<'a> {
    search: &'a Search,
    /// The nanoseconds of a test, over the square of its bits.
    rate: f64,
}

impl<'a> Cost<'a> {
    /// Closest for this `n`.
    pub fn new(search: &'a Search, n: u64) -> Self {
        let (k, bits) = (*search.ks.end(), search.bits(*search.ks.end(), n));
        let shape = Shape {
            k: k.into(),
            base: search.base.magnitude(),
            n,
            sign: search.sign,
        };
        let rate = test_nanoseconds(&shape, bits as usize) / (bits * bits);
        Self { search, rate }
    }

    pub fn nanos(&self, n: u64) -> f64 {
        match self.search.bits(*self.search.ks.end(), n) {
            ..=64.0 => 500.0,
            bits => 3000.0 + bits * (20.0 + bits * self.rate),
        }
    }
}

/// The shard, from 0, that `position` belongs to among `count`.
pub fn shard_of(position: u128, count: u32) -> u32 {
    let (run, turn) = (position / u128::from(count), position % u128::from(count));
    let count = u64::from(count);
    ((turn as u64 + count - avalanche(run as u64) % count) % count) as u32
}

/// The offsets into `tile`, in order, that belong to shard `index` (from 0) of `count`.
///
/// Stored searches and the shards of other machines rely on this rule, so it never changes.
pub(super) fn shard_offsets(
    tile: &Tile,
    (index, count): (u32, u32),
) -> impl Iterator<Item = usize> {
    let (start, count) = (tile.position, u64::from(count));
    let positions = start..start + tile.len() as u128;
    let runs = start / u128::from(count)..positions.end.div_ceil(count.into());
    runs.filter_map(move |run| {
        let turn = if count == 1 {
            0
        } else {
            (avalanche(run as u64) % count + u64::from(index)) % count
        };
        let position = run * u128::from(count) + u128::from(turn);
        positions
            .contains(&position)
            .then(|| (position - start) as usize)
    })
}
