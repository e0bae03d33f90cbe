//! Cuts a search into tiles, each a rectangle of k and n that is sieved at once, and estimates
//! what they cost. The estimates steer only the speed, never the results.

use ff_core::internal::scan::avalanche;

use super::Search;

/// The most candidates in a tile, whose sieve takes a byte for each.
const MAX_LEN: u64 = 1 << 24;
/// The candidates of one thread in the first tile. It is small, so the first results come at once.
const FIRST_LEN: u64 = 1 << 9;
/// The candidates of one thread in a full tile: some hundreds of tests, so that the wait for the
/// last of them is under 1% of the time.
const FULL_LEN: u64 = 1 << 13;
/// Where tests are quick, a full tile grows to last this many nanoseconds, since each tile leaves
/// the threads idle for some milliseconds (the two-thread search benchmark).
const FULL_NANOS: f64 = 2e9;
/// About one candidate in this many survives the sieve.
const CANDIDATES_A_SURVIVOR: f64 = 12.0;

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
    /// The estimated time of one test.
    pub test_nanos: f64,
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

        let one_candidate = test_nanos(search.bits(*search.ks.end(), n)) / CANDIDATES_A_SURVIVOR;
        let full = FULL_LEN.max((FULL_NANOS / one_candidate) as u64);
        let workers = (search.threads.get() as u64).saturating_mul(search.shard.1.into());
        let len = full
            .min(FIRST_LEN << (4 * earlier.min(8)))
            .saturating_mul(workers)
            .min(MAX_LEN);

        let width = columns_left.min(len);
        // One depth of sieve suits only candidates of about one size.
        let similar_rows = 16 + if search.largest_first { n / 2 } else { n };
        let height = if column == 0 {
            (len / width).min(rows_left).min(similar_rows)
        } else {
            1
        };
        let (k, n) = match search.largest_first {
            false => (search.ks.start() + column, n),
            true => (search.ks.end() - column - (width - 1), n - (height - 1)),
        };
        let test_nanos = test_nanos(search.bits(k + (width - 1), n + height / 2));
        let (width, height, largest_first) =
            (width as usize, height as usize, search.largest_first);
        Self {
            position,
            k,
            width,
            n,
            height,
            largest_first,
            test_nanos,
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

    /// The time that the tests of one of `shards` shards will take.
    pub fn nanos(&self, shards: u32) -> f64 {
        self.len() as f64 / f64::from(shards) / CANDIDATES_A_SURVIVOR * self.test_nanos
    }
}

/// The time of one test, fitted to the primality benchmarks.
fn test_nanos(bits: f64) -> f64 {
    if bits <= 64.0 {
        500.0
    } else {
        3000.0 + bits * (20.0 + bits / 4.0)
    }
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
