//! A forest of alternating trees that grow together, with Gabow's labels for the paths through blossoms.

use crate::{Barrier, Mates};
use std::collections::VecDeque;

/// What the forest knows of a vertex. All zeros mean nothing, so untouched pages are never mapped.
type Label = [u32; 4];
/// One more than the index of the vertex's tree.
const TREE: usize = 0;
/// The union-find parent, toward the base of the blossom. An inner vertex has `NONE`.
const BASE: usize = 1;
/// A vertex that was outer from the start has here the outer vertex that found its mate, and no `BRIDGE`. One that
/// a blossom absorbed has in these two the edge that closed it.
const LINK: usize = 2;
/// A base, which needs no bridge, uses this as the mark of a walk toward the root.
const BRIDGE: usize = 3;

const NONE: u32 = Mates::FREE;

/// So many labels in a row are cleared in the time of one at a random place. More would map pages that no tree has touched.
const LABELS_PER_MISS: usize = 4;

/// A tree starts with room for so many members. More spare it reallocations, and waste memory on the many that stay small.
const FIRST_MEMBERS: usize = 16;

/// An alternating tree. Trees are numbered from 0 as they are planted, and anew after [`Matcher::clear`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TreeId(u32);

impl TreeId {
    /// The tree's number.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What the search needs next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// [Offer](Matcher::offer) the edges of this outer vertex.
    Scan(u32),
    /// This tree has no vertex left to scan. It grows again if more edges are offered.
    Idle(TreeId),
}

#[derive(Clone, Debug, Default)]
struct Tree {
    /// Empty once the tree has augmented.
    members: Vec<u32>,
    queued: usize,
    /// Outer vertices of other trees that ran into an inner vertex of this one.
    waiting: Vec<u32>,
    was_blocked: bool,
}

/// Searches for augmenting paths along the edges that it is offered.
///
/// [Plant](Self::plant) free vertices, then answer each [`step`](Self::step) with [`offer`](Self::offer)s.
/// Two trees that meet augment and dissolve, and the others stay. Edges may be added at any time;
/// [`clear`](Self::clear) the forest before one is taken away.
///
/// ```
/// use planematch_blossom::{Matcher, Mates, Step};
///
/// // A path of four vertices, never stored, whose middle edge is matched.
/// let mut mates = Mates::new(4);
/// mates.pair(1, 2);
/// let mut matcher = Matcher::new(mates);
/// matcher.plant(0);
/// while let Some(step) = matcher.step() {
///     if let Step::Scan(from) = step {
///         for to in (0..4).filter(|&to| from.abs_diff(to) == 1) {
///             matcher.offer(from, to);
///         }
///     }
/// }
/// assert_eq!(matcher.mates().pairs().collect::<Vec<_>>(), [[0, 1], [2, 3]]);
/// ```
#[derive(Clone, Debug)]
pub struct Matcher {
    mates: Mates,
    labels: Vec<Label>,
    trees: Vec<Tree>,
    alive: usize,
    queue: VecDeque<(u32, TreeId)>,
    last_scanned: Option<TreeId>,
    scratch: Vec<[u32; 2]>,
}

impl Matcher {
    /// Starts from any matching.
    pub fn new(mates: Mates) -> Self {
        let labels = vec![[0; 4]; mates.as_slice().len()];
        Self {
            mates,
            labels,
            trees: Vec::new(),
            alive: 0,
            queue: VecDeque::new(),
            last_scanned: None,
            scratch: Vec::new(),
        }
    }

    /// The matching so far.
    #[inline]
    pub fn mates(&self) -> &Mates {
        &self.mates
    }

    /// [Clears](Self::clear) the forest and lends out the matching.
    pub fn mates_mut(&mut self) -> &mut Mates {
        self.clear();
        &mut self.mates
    }

    /// Ends the search, and gives back the matching.
    #[doc(hidden)]
    pub fn into_mates(self) -> Mates {
        self.mates
    }

    /// [Commits](Mates::commit) the matching, and keeps the forest.
    pub fn commit(&mut self) {
        self.mates.commit();
    }

    /// Drops all trees, in time proportional to their size.
    pub fn clear(&mut self) {
        if self.trees.iter().map(|tree| tree.members.len()).sum::<usize>()
            > self.labels.len() / LABELS_PER_MISS
        {
            self.labels.fill([0; 4]);
            self.trees.clear();
        }
        for vertex in self.trees.drain(..).flat_map(|tree| tree.members) {
            self.labels[vertex as usize] = [0; 4];
        }
        self.queue.clear();
        (self.alive, self.last_scanned) = (0, None);
    }

    /// Starts a tree at `root`, unless it is matched or planted already.
    pub fn plant(&mut self, root: u32) {
        if self.mates.of(root).is_none() && self.tree_of(root).is_none() {
            self.trees.push(Tree { members: Vec::with_capacity(FIRST_MEMBERS), ..Tree::default() });
            self.alive += 1;
            self.add_outer(root, TreeId(self.trees.len() as u32 - 1), NONE);
        }
    }

    /// How many trees have not augmented.
    #[inline]
    pub fn tree_count(&self) -> usize {
        self.alive
    }

    /// The trees that have not augmented.
    pub fn trees(&self) -> impl Iterator<Item = TreeId> {
        (0..self.trees.len() as u32).map(TreeId).filter(|&tree| !self.members(tree).is_empty())
    }

    /// The vertices of a tree in the order they joined it, the root first; none after it has augmented.
    #[inline]
    pub fn members(&self, tree: TreeId) -> &[u32] {
        &self.trees[tree.index()].members
    }

    /// The tree that holds `vertex`.
    #[inline]
    pub fn tree_of(&self, vertex: u32) -> Option<TreeId> {
        self.labels[vertex as usize][TREE].checked_sub(1).map(TreeId)
    }

    /// Whether the tree has run into an inner vertex of another, and so may be no barrier on its own.
    pub fn was_blocked(&self, tree: TreeId) -> bool {
        self.trees[tree.index()].was_blocked
    }

    /// Whether the tree has no vertex left to scan.
    #[doc(hidden)]
    pub fn is_idle(&self, tree: TreeId) -> bool {
        self.trees[tree.index()].queued == 0
    }

    /// The trees that have run into an inner vertex of this one, with repeats, and perhaps a few that have not.
    #[doc(hidden)]
    pub fn blocked_by(&self, tree: TreeId) -> impl Iterator<Item = TreeId> {
        self.trees[tree.index()].waiting.iter().filter_map(|&vertex| self.tree_of(vertex))
    }

    /// Whether `vertex` is inner: in a tree, with only odd alternating paths to its root.
    #[inline]
    pub fn is_inner(&self, vertex: u32) -> bool {
        self.labels[vertex as usize][BASE] == NONE
    }

    /// The base of the blossom of an outer vertex, or `None` for any other.
    #[inline]
    pub fn blossom(&mut self, vertex: u32) -> Option<u32> {
        (self.tree_of(vertex).is_some() && !self.is_inner(vertex)).then(|| self.base(vertex))
    }

    /// The next thing to do, or `None` when every tree is idle.
    #[inline]
    pub fn step(&mut self) -> Option<Step> {
        if let Some(id) = self.last_scanned {
            let tree = &self.trees[id.index()];
            if tree.queued == 0 && !tree.members.is_empty() {
                self.last_scanned = None;
                return Some(Step::Idle(id));
            }
        }
        loop {
            let (vertex, id) = self.queue.pop_front()?;
            let tree = &mut self.trees[id.index()];
            if !tree.members.is_empty() {
                tree.queued -= 1;
                self.last_scanned = Some(id);
                return Some(Step::Scan(vertex));
            }
        }
    }

    /// Offers the edge from an outer vertex to any other, and tells whether a tree grew, closed a blossom
    /// or augmented. It does nothing if `from` is not outer, as after its tree has augmented.
    #[inline]
    pub fn offer(&mut self, from: u32, to: u32) -> bool {
        let (Some(tree), false) = (self.tree_of(from), self.is_inner(from)) else { return false };
        match (self.tree_of(to), self.mates.of(to)) {
            (None, Some(mate)) => {
                self.labels[to as usize] = [tree.0 + 1, NONE, NONE, NONE];
                self.trees[tree.index()].members.push(to);
                self.add_outer(mate, tree, from);
            }
            (Some(other), _) if self.is_inner(to) => {
                if other != tree {
                    self.trees[tree.index()].was_blocked = true;
                    self.trees[other.index()].waiting.push(from);
                }
                return false;
            }
            (Some(other), _) if other == tree => return self.close_blossom(from, to, tree),
            (other, _) => {
                self.augment(from, to);
                [Some(tree), other].into_iter().flatten().for_each(|tree| self.dissolve(tree));
            }
        }
        true
    }

    /// The vertices that wait for a scan, in their order. The trees of some may have augmented.
    #[doc(hidden)]
    pub fn upcoming(&self) -> impl ExactSizeIterator<Item = u32> {
        self.queue.iter().map(|&(vertex, _)| vertex)
    }

    /// Clears the forest, and maps its memory for the vertices from `first` on. A search that meets a fresh page pays
    /// two faults for it.
    #[doc(hidden)]
    pub fn map_labels(&mut self, first: usize) {
        self.clear();
        self.labels[first..].iter_mut().step_by(4096 / size_of::<Label>()).for_each(|label| *label = [0; 4]);
    }

    /// Draws what an offer to `vertex` reads into the cache.
    #[doc(hidden)]
    #[inline(always)]
    pub fn warm(&self, vertex: u32) {
        std::hint::black_box(self.labels[vertex as usize][TREE] ^ self.mates.mates[vertex as usize]);
    }

    /// The barrier of `trees`. It is valid if they have been offered all their edges, and either none
    /// [was blocked](Self::was_blocked) or they are all the trees there are.
    pub fn barrier(&mut self, trees: &[TreeId]) -> Barrier {
        let mut barrier = Barrier { vertices: Vec::new(), outer: Vec::new() };
        for &tree in trees {
            for index in 0..self.members(tree).len() {
                let vertex = self.members(tree)[index];
                match self.blossom(vertex) {
                    Some(base) => barrier.outer.push((base, vertex)),
                    None => barrier.vertices.push(vertex),
                }
            }
        }
        barrier.outer.sort_unstable_by_key(|&(base, _)| base);
        barrier
    }

    #[inline]
    fn add_outer(&mut self, vertex: u32, tree: TreeId, link: u32) {
        self.labels[vertex as usize] = [tree.0 + 1, vertex, link, NONE];
        self.trees[tree.index()].members.push(vertex);
        self.enqueue(vertex, tree);
    }

    #[inline]
    fn enqueue(&mut self, vertex: u32, tree: TreeId) {
        self.trees[tree.index()].queued += 1;
        self.queue.push_back((vertex, tree));
    }

    #[inline]
    fn base(&mut self, mut vertex: u32) -> u32 {
        loop {
            let parent = self.labels[vertex as usize][BASE];
            let grandparent = self.labels[parent as usize][BASE];
            if parent == grandparent {
                return parent;
            }
            self.labels[vertex as usize][BASE] = grandparent;
            vertex = grandparent;
        }
    }

    /// The next base toward the root.
    fn base_above(&mut self, base: u32) -> Option<u32> {
        Some(self.labels[base as usize][LINK]).filter(|&link| link != NONE).map(|link| self.base(link))
    }

    #[inline]
    fn close_blossom(&mut self, a: u32, b: u32, tree: TreeId) -> bool {
        let bases = [self.base(a), self.base(b)];
        if bases[0] == bases[1] {
            return false;
        }
        let top = self.common_base(bases);
        for mut base in bases {
            while base != top {
                let inner = self.mates.as_slice()[base as usize];
                self.labels[inner as usize] = [tree.0 + 1, top, a, b];
                self.enqueue(inner, tree);
                self.labels[base as usize][BASE] = top;
                base = self.base_above(base).unwrap_or(top);
            }
        }
        true
    }

    /// Walks up from both bases in turn, so the cost is that of the blossom and not of the tree's depth.
    fn common_base(&mut self, [a, b]: [u32; 2]) -> u32 {
        let (mut walker, mut other) = (Some(a), Some(b));
        let top = loop {
            if let Some(base) = walker {
                if std::mem::replace(&mut self.labels[base as usize][BRIDGE], base) == base {
                    break base;
                }
                self.scratch.push([base; 2]);
                walker = self.base_above(base);
            }
            std::mem::swap(&mut walker, &mut other);
        };
        self.scratch.drain(..).for_each(|[base, _]| self.labels[base as usize][BRIDGE] = NONE);
        top
    }

    /// Matches `a` to `b`, and flips the paths from both to their roots.
    fn augment(&mut self, a: u32, b: u32) {
        self.scratch.extend([[b, a], [a, b]]);
        while let Some([vertex, new_mate]) = self.scratch.pop() {
            let old_mate = self.mates.of(vertex);
            self.mates.set(vertex, new_mate);
            // An old mate that is taken already marks the end of a detour through a blossom.
            let Some(old_mate) = old_mate.filter(|&old| self.mates.of(old) == Some(vertex)) else { continue };
            let label = self.labels[vertex as usize];
            if label[BRIDGE] == NONE {
                self.mates.set(old_mate, label[LINK]);
                self.scratch.push([label[LINK], old_mate]);
            } else {
                self.scratch.extend([[label[BRIDGE], label[LINK]], [label[LINK], label[BRIDGE]]]);
            }
        }
    }

    fn dissolve(&mut self, id: TreeId) {
        let tree = std::mem::take(&mut self.trees[id.index()]);
        self.alive -= 1;
        tree.members.into_iter().for_each(|vertex| self.labels[vertex as usize] = [0; 4]);
        let mut previous = NONE;
        for vertex in tree.waiting {
            if let (Some(other), false, true) =
                (self.tree_of(vertex), self.is_inner(vertex), vertex != previous)
            {
                self.enqueue(vertex, other);
            }
            previous = vertex;
        }
    }
}
