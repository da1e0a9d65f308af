//! Selects a row's cheapest columns, and keeps a floor under all the others.

use super::NONE;

/// Collects the columns of the least *value* to one row: cost plus price.
pub struct Shortlist {
    /// Values and columns in no order. Whenever they fill it, the worse half goes.
    kept: Vec<(i64, u32)>,
    count: usize,
    /// Only lower values are kept.
    bar: i64,
    tolerance: i64,
    /// Nothing that was turned away has a lower value.
    floor: i64,
}

impl Shortlist {
    /// For the `length` best columns, one at least.
    pub fn new(length: usize) -> Self {
        Self { kept: vec![(0, 0); 2 * length], count: 0, bar: NONE, tolerance: 0, floor: NONE }
    }

    /// Starts on a row. A column may be passed over for one that is worse by up to `tolerance`.
    pub fn clear(&mut self, tolerance: i64) {
        (self.count, self.bar, self.tolerance, self.floor) = (0, NONE, tolerance, NONE);
    }

    /// Saves work, if enough columns are known to have at most this value.
    pub(super) fn expect(&mut self, value: i64) {
        self.bar = NONE.min(value + self.tolerance + 1);
    }

    /// Whether columns whose values are `bound` or more must be offered. If not, the bound is noted.
    #[inline(always)]
    pub fn wants(&mut self, bound: i64) -> bool {
        let wants = bound < self.bar - self.tolerance;
        self.floor = self.floor.min(if wants { NONE } else { bound });
        wants
    }

    /// Considers a column. None may be offered twice.
    #[inline(always)]
    pub fn offer(&mut self, column: u32, value: i64) {
        let is_kept = value < self.bar;
        self.kept[self.count] = (value, column);
        self.count += usize::from(is_kept);
        self.floor = self.floor.min(std::hint::select_unpredictable(is_kept, NONE, value));
        if self.count == self.kept.len() {
            self.trim();
        }
    }

    fn trim(&mut self) {
        let length = self.kept.len() / 2;
        if self.count > length {
            let (_, &mut (value, _), _) =
                self.kept[..self.count].select_nth_unstable_by_key(length, |kept| kept.0);
            (self.count, self.bar, self.floor) = (length, value, self.floor.min(value));
        }
    }

    /// The best values and their columns, in no order, and a floor under the values of all other columns.
    pub fn finish(&mut self) -> (&[(i64, u32)], i64) {
        self.trim();
        (&self.kept[..self.count], self.floor)
    }
}
