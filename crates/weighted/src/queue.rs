//! Vertices by the time at which they are due. Time never runs back.
//!
//! Those due now wait in line, so that trees spread breadth first and side by side where edges tie. The
//! others sit in a radix heap: in the bucket of the highest bit in which their time differs from now.

use std::collections::VecDeque;

pub(crate) struct Queue {
    now: i64,
    line: VecDeque<u32>,
    buckets: [Vec<(i64, u32)>; 64],
    /// A bit for each bucket that is not empty.
    filled: u64,
}

impl Queue {
    pub(crate) fn new() -> Self {
        Self { now: 0, line: VecDeque::new(), buckets: std::array::from_fn(|_| Vec::new()), filled: 0 }
    }

    #[inline(always)]
    pub(crate) fn now(&self) -> i64 {
        self.now
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, time: i64, vertex: u32) {
        debug_assert!(time >= self.now);
        match (time ^ self.now).checked_ilog2() {
            None => self.line.push_back(vertex),
            Some(bit) => {
                self.buckets[bit as usize].push((time, vertex));
                self.filled |= 1 << bit;
            }
        }
    }

    /// The next vertex that is due now.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<u32> {
        self.line.pop_front()
    }

    /// Moves on to the next time at which a vertex is due, unless that is after `limit` or there is none.
    pub(crate) fn advance(&mut self, limit: i64) -> bool {
        let bit = self.filled.trailing_zeros() as usize;
        let next = self.buckets.get(bit).and_then(|bucket| bucket.iter().map(|entry| entry.0).min());
        let Some(next) = next.filter(|&next| next <= limit) else { return false };
        self.now = next;
        self.filled &= !(1 << bit);
        let mut bucket = std::mem::take(&mut self.buckets[bit]);
        bucket.drain(..).for_each(|(time, vertex)| self.push(time, vertex));
        self.buckets[bit] = bucket;
        true
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.filled == 0 && self.line.is_empty()
    }

    /// Every vertex that is still queued.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = u32> {
        self.buckets.iter().flatten().map(|entry| entry.1).chain(self.line.iter().copied())
    }
}
