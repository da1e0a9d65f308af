//! Which sites coincide.

use crate::NONE;
use planematch_delaunay::Triangulation;

/// For each site, the lowest-numbered one at its position and the next higher one. Empty if all differ.
#[derive(Clone, Debug)]
pub(crate) struct Copies(Vec<[u32; 2]>);

impl Copies {
    pub(crate) fn new(triangulation: &Triangulation) -> Self {
        let count = if triangulation.has_duplicates() { triangulation.points().len() as u32 } else { 0 };
        let mut links: Vec<_> = (0..count).map(|site| [triangulation.representative(site), NONE]).collect();
        for site in (0..count).rev() {
            let first = links[site as usize][0];
            if first != site {
                links[site as usize][1] = std::mem::replace(&mut links[first as usize][1], site);
            }
        }
        Self(links)
    }

    /// The lowest-numbered site at the position of `site`. It alone has a ring and is in rings.
    pub(crate) fn first(&self, site: u32) -> u32 {
        self.0.get(site as usize).map_or(site, |link| link[0])
    }

    pub(crate) fn next(&self, site: u32) -> Option<u32> {
        self.0.get(site as usize).map(|link| link[1]).filter(|&next| next != NONE)
    }

    /// `site` and the higher-numbered sites at its position, in order.
    pub(crate) fn starting_at(&self, site: u32) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(site), |&site| self.next(site))
    }
}
