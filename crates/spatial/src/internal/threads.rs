//! The only place where the geometry crates start threads. Each function gives what a plain loop would,
//! and is one without the `threads` feature.

#[cfg(feature = "threads")]
use rayon::prelude::*;
use std::cell::Cell;
use std::cmp::Ordering;

/// Below this many points, handing work to another thread costs more than it saves.
pub(crate) const PARALLEL_FROM: usize = 16_384;

thread_local! {
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// Whether work on `points` points is worth threads.
#[inline]
pub fn is_large(points: usize) -> bool {
    points >= PARALLEL_FROM
}

#[cfg(feature = "threads")]
#[inline]
fn is_shared(points: usize) -> bool {
    is_large(points) && !IS_ALONE.get()
}

/// Runs `work` wholly on this thread. Work under a lock needs that: a thread that waits for the pool takes
/// up other jobs, and one of them may want the same lock.
pub fn alone<T>(work: impl FnOnce() -> T) -> T {
    let before = IS_ALONE.replace(true);
    let result = work();
    IS_ALONE.set(before);
    result
}

/// Runs both halves of a job on `points` points, in parallel if it [is large](is_large).
#[inline]
#[cfg_attr(not(feature = "threads"), expect(unused_variables))]
pub fn join<A: Send, B: Send>(
    points: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "threads")]
    if is_shared(points) {
        return rayon::join(a, b);
    }
    (a(), b())
}

/// The values for `0..count`.
pub fn tabulate<T: Send>(count: usize, value: impl Fn(usize) -> T + Sync + Send) -> Vec<T> {
    #[cfg(feature = "threads")]
    if is_shared(count) {
        return (0..count).into_par_iter().map(value).collect();
    }
    (0..count).map(value).collect()
}

/// Replaces each item by its `image`.
pub fn update<T: Copy + Send>(items: &mut [T], image: impl Fn(T) -> T + Sync + Send) {
    #[cfg(feature = "threads")]
    if is_shared(items.len()) {
        return items.par_iter_mut().for_each(|item| *item = image(*item));
    }
    items.iter_mut().for_each(|item| *item = image(*item));
}

/// `count` copies of `value`, for memory that is read before it is written. There `vec!` of zeros costs two page
/// faults in place of one, and the second interrupts all threads.
pub fn filled<T: Copy + Send + Sync>(count: usize, value: T) -> Vec<T> {
    let value = std::hint::black_box(value);
    tabulate(count, |_| value)
}

/// Sorts the items of a job on `points` points.
#[cfg_attr(not(feature = "threads"), expect(unused_variables))]
pub fn sort_unstable<T: Ord + Send>(points: usize, items: &mut [T]) {
    #[cfg(feature = "threads")]
    if is_shared(points) {
        return items.par_sort_unstable();
    }
    items.sort_unstable();
}

/// Sorts the items of a job on `points` points, stably.
#[cfg_attr(not(feature = "threads"), expect(unused_variables))]
pub fn sort_by<T: Send>(points: usize, items: &mut [T], order: impl Fn(&T, &T) -> Ordering + Sync) {
    #[cfg(feature = "threads")]
    if is_shared(points) {
        return items.par_sort_by(order);
    }
    items.sort_by(order);
}
