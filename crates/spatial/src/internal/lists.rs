//! Many short lists in two arrays.

use std::ops::Range;

/// Lists numbered from 0, stored end to end. Together they hold fewer than 2^32 items.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lists<T = u32> {
    /// Where each list starts, and where the last one ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        Self::with_capacity(0, 0)
    }
}

impl<T> Lists<T> {
    /// No lists yet, but room for so many lists and items.
    pub fn with_capacity(lists: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(lists + 1);
        starts.push(0);
        Self { starts, items: Vec::with_capacity(items) }
    }

    /// List `i` is `items[starts[i]..starts[i + 1]]`.
    pub fn from_parts(starts: Vec<u32>, items: Vec<T>) -> Self {
        debug_assert!(
            starts[0] == 0 && starts.is_sorted() && starts[starts.len() - 1] as usize == items.len()
        );
        Self { starts, items }
    }

    /// `count` lists, each with the items of its `(owner, item)` pairs in their order. Reads `pairs` twice.
    pub fn from_pairs(count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self
    where
        T: Clone + Default,
    {
        // Entry `owner + 1` is first a length, then the list's next free place, and so at last its end.
        let (mut starts, mut total) = (vec![0u32; count + 1], 0);
        pairs.clone().for_each(|(owner, _)| starts[owner as usize + 1] += 1);
        for start in &mut starts {
            total += std::mem::replace(start, narrow(total)) as usize;
        }
        let mut items = vec![T::default(); narrow(total) as usize];
        pairs.for_each(|(owner, item)| {
            let place = &mut starts[owner as usize + 1];
            items[*place as usize] = item;
            *place += 1;
        });
        Self { starts, items }
    }

    /// For each of `owners`, the items of its `list` that are to be `kept`. It takes no branch on that test.
    #[inline(always)]
    pub fn filtered<'a>(
        owners: Range<u32>,
        list: impl Fn(u32) -> &'a [T],
        kept: impl Fn(u32, T) -> bool,
    ) -> Self
    where
        T: Copy + Default + 'a,
    {
        let mut items = vec![T::default(); owners.clone().map(|owner| list(owner).len()).sum()];
        let (mut starts, mut count) = (vec![0; owners.len() + 1], 0);
        for (end, owner) in starts[1..].iter_mut().zip(owners) {
            for &item in list(owner) {
                items[count] = item;
                count += usize::from(kept(owner, item));
            }
            *end = narrow(count);
        }
        items.truncate(count);
        items.shrink_to_fit();
        Self { starts, items }
    }

    /// The lists of each of `parts` in turn.
    pub fn concat(parts: Vec<Self>) -> Self {
        let items = parts.iter().map(|part| part.items.len()).sum();
        let mut all = Self::with_capacity(parts.iter().map(Self::len).sum(), narrow(items) as usize);
        for part in parts {
            let offset = all.items.len() as u32;
            all.starts.extend(part.starts[1..].iter().map(|start| start + offset));
            all.items.extend(part.items);
        }
        all
    }

    /// Adds a whole list.
    #[inline]
    pub fn push_list(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.end_list();
    }

    /// Adds to the list being written, which counts only after [`end_list`](Self::end_list).
    #[inline]
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    /// Ends the list being written, and lends it for reordering.
    #[inline]
    pub fn end_list(&mut self) -> &mut [T] {
        let start = self.starts[self.len()] as usize;
        self.starts.push(narrow(self.items.len()));
        &mut self.items[start..]
    }

    /// Gives each of `owners`, which ascend, its list of `new`. The other items move once, in place.
    pub fn replace(&mut self, owners: &[u32], new: &Self)
    where
        T: Copy + Default,
    {
        let replaced: usize = owners.iter().map(|&owner| self.range(owner).len()).sum();
        let total = narrow(self.items.len() - replaced + new.items.len()) as usize;
        self.items.resize(total.max(self.items.len()), T::default());
        replace_lists(0, &mut self.starts[1..], &mut self.items, owners, new);
        self.items.truncate(total);
    }

    /// The number of lists.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there are no lists.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Where the list of `owner` lies in [`items`](Self::items).
    #[inline]
    pub fn range(&self, owner: u32) -> Range<usize> {
        self.starts[owner as usize] as usize..self.starts[owner as usize + 1] as usize
    }

    /// The list of `owner`.
    #[inline]
    pub fn of(&self, owner: u32) -> &[T] {
        &self.items[self.range(owner)]
    }

    /// The list of `owner`, to change.
    #[inline]
    pub fn of_mut(&mut self, owner: u32) -> &mut [T] {
        let range = self.range(owner);
        &mut self.items[range]
    }

    /// The items of all lists, end to end.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The items of all lists, to change.
    #[inline]
    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    /// Each list in turn.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }
}

/// The same as [`Lists::replace`] for a stretch of lists with these `ends`. Its `items` start at `offset`, and have
/// room for the result.
pub fn replace_lists<T: Copy>(
    offset: u32,
    ends: &mut [u32],
    items: &mut [T],
    owners: &[u32],
    new: &Lists<T>,
) {
    let start =
        |ends: &[u32], owner: u32| owner.checked_sub(1).map_or(offset, |before| ends[before as usize]);
    // Where the items between two owners start and end, and where they go.
    let mut moves = Vec::new();
    for (place, (&owner, list)) in owners.iter().zip(new.iter()).enumerate() {
        let next = owners.get(place + 1).map_or(ends.len(), |&next| next as usize);
        let (from, end, to) = (ends[owner as usize], ends[next - 1], start(ends, owner) + list.len() as u32);
        moves.extend((from < end).then_some([from, end, to].map(|place| (place - offset) as usize)));
        ends[owner as usize..next].iter_mut().for_each(|end| *end = *end - from + to);
    }
    // In this order no move overwrites items that have yet to move.
    let down = moves.iter().filter(|[from, _, to]| to < from);
    for &[from, end, to] in down.chain(moves.iter().rev().filter(|[from, _, to]| to > from)) {
        items.copy_within(from..end, to);
    }
    for (&owner, list) in owners.iter().zip(new.iter()) {
        items[(start(ends, owner) - offset) as usize..][..list.len()].copy_from_slice(list);
    }
}

#[inline]
fn narrow(count: usize) -> u32 {
    u32::try_from(count).expect("lists hold fewer than 2^32 items")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_lists_can_be_replaced_by_longer_or_shorter_ones() {
        let old = |owner: u32| 10 * owner..10 * owner + owner % 3;
        // Each digit in base 4 keeps a list, or gives it 0, 2 or 4 new items.
        for digits in 0..4u32.pow(6) {
            let (mut lists, mut new, mut expected) = (Lists::default(), Lists::default(), Lists::default());
            let mut owners = Vec::new();
            for owner in 0..6 {
                let list = (digits >> (2 * owner) & 3)
                    .checked_sub(1)
                    .map(|size| 100 + owner..100 + owner + 2 * size);
                lists.push_list(old(owner));
                expected.push_list(list.clone().unwrap_or(old(owner)));
                owners.extend(list.is_some().then_some(owner));
                list.into_iter().for_each(|list| new.push_list(list));
            }
            lists.replace(&owners, &new);
            assert_eq!(lists, expected);
        }
    }

    #[test]
    fn pairs_and_pushes_give_the_same_lists() {
        let expected: [&[char]; 4] = [&['b'], &[], &['a', 'c'], &[]];
        let mut pushed = Lists::default();
        expected.iter().for_each(|list| pushed.push_list(list.iter().copied()));
        assert!(pushed.iter().eq(expected));
        assert_eq!(pushed, Lists::from_pairs(4, [(2, 'a'), (0, 'b'), (2, 'c')].into_iter()));
    }
}
