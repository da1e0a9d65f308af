//! A matching that can be rolled back.

/// Who is matched to whom, with a journal of changes. Methods panic on a vertex that does not exist.
#[derive(Clone, Debug)]
pub struct Mates {
    pub(crate) mates: Vec<u32>,
    journal: Vec<(u32, u32)>,
}

/// A state of [`Mates`] to come back to. It holds until an earlier one is restored or changes are committed.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint(usize);

impl Mates {
    /// The mate of a free vertex in [`from_vec`](Self::from_vec) and [`as_slice`](Self::as_slice).
    pub const FREE: u32 = u32::MAX;

    /// `count` free vertices.
    pub fn new(count: usize) -> Self {
        Self::from_vec(vec![Self::FREE; count])
    }

    /// Takes each vertex's mate. If `a` has the mate `b`, then `b` must have the mate `a`.
    pub fn from_vec(mates: Vec<u32>) -> Self {
        debug_assert!((0..).zip(&mates).all(|(a, &b)| b == Self::FREE || (a != b && mates[b as usize] == a)));
        Self { mates, journal: Vec::new() }
    }

    /// Each vertex's mate.
    pub fn as_slice(&self) -> &[u32] {
        &self.mates
    }

    /// The mate of `vertex`.
    #[inline]
    pub fn of(&self, vertex: u32) -> Option<u32> {
        Some(self.mates[vertex as usize]).filter(|&mate| mate != Self::FREE)
    }

    /// Each pair once, its lower vertex first.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..).zip(&self.mates).filter(|&(a, &b)| a < b && b != Self::FREE).map(|(a, &b)| [a, b])
    }

    /// The vertices without a mate.
    pub fn free(&self) -> impl Iterator<Item = u32> {
        // Few are free, so whole blocks are passed over.
        const BLOCK: usize = 16;
        let blocks = (0..).step_by(BLOCK).zip(self.mates.chunks(BLOCK));
        let vertices = blocks
            .filter(|(_, block)| block.iter().fold(false, |any, &mate| any | (mate == Self::FREE)))
            .flat_map(|(start, block)| (start..).zip(block));
        vertices.filter(|&(_, &mate)| mate == Self::FREE).map(|(vertex, _)| vertex)
    }

    /// Matches two different vertices, and frees their former mates.
    pub fn pair(&mut self, a: u32, b: u32) {
        assert_ne!(a, b, "a vertex cannot be its own mate");
        self.unpair(a);
        self.unpair(b);
        self.set(a, b);
        self.set(b, a);
    }

    /// Frees `vertex` and its mate.
    pub fn unpair(&mut self, vertex: u32) {
        if let Some(mate) = self.of(vertex) {
            self.set(vertex, Self::FREE);
            self.set(mate, Self::FREE);
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, vertex: u32, mate: u32) {
        self.journal.push((vertex, std::mem::replace(&mut self.mates[vertex as usize], mate)));
    }

    /// The present state.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.journal.len())
    }

    /// The vertices that have changed mates since `checkpoint`, some of them more than once.
    pub fn changed_since(&self, checkpoint: Checkpoint) -> impl Iterator<Item = u32> {
        self.journal[checkpoint.0..].iter().map(|&(vertex, _)| vertex)
    }

    /// Undoes all changes since `checkpoint`.
    pub fn roll_back(&mut self, checkpoint: Checkpoint) {
        for (vertex, mate) in self.journal.drain(checkpoint.0..).rev() {
            self.mates[vertex as usize] = mate;
        }
    }

    /// Keeps all changes and forgets the journal.
    pub fn commit(&mut self) {
        self.journal.clear();
    }
}
