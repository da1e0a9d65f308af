//! The proof that comes with a solution.

use crate::duals::Duals;

/// A proof that every plane matching of *allowed* pairs leaves some number of points unmatched.
///
/// Allowed pairs are those strictly shorter than the bound pair or, if the solution has a radius, those no
/// longer than the radius. Each *part* is a binary tree of [`Node`]s in preorder, and proves the least that
/// one of its leaves proves, which must be 1 or more. No point may be in odd sets of two parts, so the parts
/// add up.
///
/// Where a sum is minimised, the certificate holds the dual values that bound it. With two sets, it numbers the
/// goals after the starts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Deserialize))]
pub struct Certificate {
    bound_pair: Option<[u32; 2]>,
    parts: Vec<Vec<Node>>,
    #[cfg_attr(feature = "serde", serde(default, deserialize_with = "crate::serialize::optional_object"))]
    duals: Option<Duals>,
}

impl Certificate {
    /// A certificate, not yet checked.
    pub fn new(bound_pair: Option<[u32; 2]>, parts: Vec<Vec<Node>>) -> Self {
        Self { bound_pair, parts, duals: None }
    }

    #[doc(hidden)]
    pub fn of_duals(duals: Duals) -> Self {
        Self::new(None, Vec::new()).with_duals(Some(duals))
    }

    #[doc(hidden)]
    #[must_use]
    pub fn with_duals(self, duals: Option<Duals>) -> Self {
        Self { duals, ..self }
    }

    #[doc(hidden)]
    pub fn duals(&self) -> Option<&Duals> {
        self.duals.as_ref()
    }

    /// The two points whose distance is the lower bound. There are none with a radius or a bound of 0.
    pub fn bound_pair(&self) -> Option<[u32; 2]> {
        self.bound_pair
    }

    /// The trees, each in preorder.
    pub fn parts(&self) -> &[Vec<Node>] {
        &self.parts
    }

    /// The number of branches and leaves in all parts.
    pub fn node_count(&self) -> usize {
        self.parts.iter().map(Vec::len).sum()
    }

    /// How many points the proof claims must stay unmatched: the sum of each part's weakest leaf.
    pub fn deficiency(&self) -> usize {
        let claim = |node: &Node| match &node.0 {
            Step::Leaf { barrier, odd_sets } => Some(odd_sets.ends.len().saturating_sub(barrier.len())),
            Step::Branch { .. } => None,
        };
        self.parts.iter().filter_map(|part| part.iter().filter_map(claim).min()).sum()
    }

    /// The same proof, dual values too, for points that are numbered as `ids` says.
    #[doc(hidden)]
    #[must_use]
    pub fn in_input_numbers(mut self, ids: &[u32]) -> Self {
        let id = |point: u32| ids[point as usize];
        self.duals = self.duals.map(|duals| duals.renumbered(ids.len(), id));
        self.renumbered(id)
    }

    /// The same proof, with each point number replaced by its image. Dual values keep their places.
    #[must_use]
    pub fn renumbered(mut self, image: impl Fn(u32) -> u32) -> Self {
        let renumber = |points: &mut [u32]| points.iter_mut().for_each(|point| *point = image(*point));
        self.bound_pair.iter_mut().for_each(|pair| renumber(pair));
        for node in self.parts.iter_mut().flatten() {
            match &mut node.0 {
                Step::Branch { pair, crossed_by } => {
                    renumber(pair);
                    renumber(crossed_by);
                }
                Step::Leaf { barrier, odd_sets } => {
                    renumber(barrier);
                    renumber(&mut odd_sets.members);
                }
            }
        }
        self
    }
}

/// A branch or a leaf of a [`Certificate`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(transparent))]
pub struct Node(pub(crate) Step);

impl Node {
    /// A split into two cases. The first subtree bans every pair that joins the two positions of `pair`.
    /// The second bans every pair that properly crosses `pair`, as `crossed_by` must.
    pub fn branch(pair: [u32; 2], crossed_by: [u32; 2]) -> Self {
        Self(Step::Branch { pair, crossed_by })
    }

    /// A barrier and sets of odd size, all disjoint. Every allowed pair that leaves an odd set must end in
    /// the barrier, pass through a point, or be banned by a branch above. Then the odd sets hold at least as
    /// many unmatched points as there are more sets than barrier points.
    pub fn leaf(barrier: Vec<u32>, odd_sets: impl IntoIterator<Item: IntoIterator<Item = u32>>) -> Self {
        let mut sets = Sets::default();
        odd_sets.into_iter().for_each(|set| sets.push(set));
        Self(Step::Leaf { barrier, odd_sets: sets })
    }

    /// Whether this is a branch and not a leaf.
    pub fn is_branch(&self) -> bool {
        matches!(self.0, Step::Branch { .. })
    }
}

/// What a node holds, for the checker to read.
pub fn step(node: &Node) -> &Step {
    &node.0
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "lowercase"))]
#[allow(missing_docs, reason = "no part of the stable interface")]
pub enum Step {
    Branch { pair: [u32; 2], crossed_by: [u32; 2] },
    Leaf { barrier: Vec<u32>, odd_sets: Sets },
}

/// Lists of points, stored end to end: most odd sets are single points.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sets {
    members: Vec<u32>,
    ends: Vec<usize>,
}

#[allow(missing_docs, reason = "no part of the stable interface")]
impl Sets {
    pub fn push(&mut self, set: impl IntoIterator<Item = u32>) {
        self.members.extend(set);
        self.ends.push(self.members.len());
    }

    pub fn members(&self) -> &[u32] {
        &self.members
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        let mut start = 0;
        self.ends.iter().map(move |&end| &self.members[std::mem::replace(&mut start, end)..end])
    }
}
