//! The proof of a lower bound on a total.

/// Whole numbers whose sum no full matching can cost less than.
///
/// Each point has a value, and so have some sets of points, which are of odd size and disjoint or nested. The
/// *load* of a pair is the sum of the values of its two points and of the sets that hold exactly one of them. If
/// no pair costs less than its load, a matching costs at least the sum of all values, since it touches every point
/// and leaves every set.
///
/// One set with an odd count n has one more point, numbered n, that pairs with any other at no cost. Two sets of
/// points are numbered one after the other, and have no odd sets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Duals {
    exponent: i32,
    point_values: Vec<i64>,
    point_sets: Vec<Option<u32>>,
    set_values: Vec<i64>,
    set_parents: Vec<Option<u32>>,
}

impl Duals {
    /// Duals without odd sets, not yet checked.
    pub fn new(exponent: i32, point_values: Vec<i64>) -> Self {
        Self { exponent, point_values, point_sets: vec![], set_values: vec![], set_parents: vec![] }
    }

    /// Sets [`point_sets`](Self::point_sets), [`set_values`](Self::set_values) and
    /// [`set_parents`](Self::set_parents).
    #[must_use]
    pub fn with_sets(
        self,
        point_sets: Vec<Option<u32>>,
        set_values: Vec<i64>,
        set_parents: Vec<Option<u32>>,
    ) -> Self {
        Self { point_sets, set_values, set_parents, ..self }
    }

    /// Values count in two to this power, in the input's units, or in their squares for squared lengths.
    pub fn exponent(&self) -> i32 {
        self.exponent
    }

    /// The value of each point, which may be negative.
    pub fn point_values(&self) -> &[i64] {
        &self.point_values
    }

    /// For each point, the smallest set that holds it. It may be empty if there are no sets.
    pub fn point_sets(&self) -> &[Option<u32>] {
        &self.point_sets
    }

    /// The value of each set, which is not negative.
    pub fn set_values(&self) -> &[i64] {
        &self.set_values
    }

    /// For each set, the smallest set around it, which has a lower number.
    pub fn set_parents(&self) -> &[Option<u32>] {
        &self.set_parents
    }

    /// The bound that is claimed: the sum of all values in the input's units, rounded.
    pub fn bound(&self) -> f64 {
        let sum: i128 =
            self.point_values.iter().chain(&self.set_values).map(|&value| i128::from(value)).sum();
        // In steps, since the unit itself may be beyond the range of floats.
        let exponent = self.exponent.clamp(-3000, 3000);
        let steps = [exponent / 3, exponent / 3, exponent - 2 * (exponent / 3)];
        steps.iter().fold(sum as f64, |bound, step| bound * f64::from_bits(((step + 1023) as u64) << 52))
    }

    /// The same proof, with the values of each of the first `count` points moved to its image. The images must
    /// be `0..count` in some order.
    #[must_use]
    pub fn renumbered(self, count: usize, image: impl Fn(u32) -> u32) -> Self {
        fn moved<T: Copy>(old: Vec<T>, count: usize, image: impl Fn(u32) -> u32) -> Vec<T> {
            let mut new = old.clone();
            (0..count as u32).zip(old).for_each(|(point, item)| new[image(point) as usize] = item);
            new
        }
        let point_values = moved(self.point_values, count, &image);
        Self { point_values, point_sets: moved(self.point_sets, count, &image), ..self }
    }
}
