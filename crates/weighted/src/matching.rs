//! The pairs, worked out from the groups' mates down through the blossoms in linear time.

use crate::NONE;
use crate::graph::Graph;
use crate::state::Store;

/// Edges that share no vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matching {
    mates: Vec<u32>,
    weight: i128,
}

impl Matching {
    pub(crate) fn read(store: &Store, graph: &Graph) -> Self {
        let mates = mates(store, graph.vertex_count());
        let costs = (0..)
            .zip(&mates)
            .filter(|&(u, &v)| u < v && v != NONE)
            .filter_map(|(u, &v)| graph.costs(u, v).min());
        Self { weight: costs.map(|cost| i128::from(cost / 2)).sum(), mates }
    }

    /// The partner of `vertex`. Panics if there is no such vertex.
    pub fn mate(&self, vertex: u32) -> Option<u32> {
        Some(self.mates[vertex as usize]).filter(|&mate| mate != NONE)
    }

    /// Each pair once, its lower number first, in order.
    pub fn pairs(&self) -> impl Iterator<Item = [u32; 2]> {
        (0..).zip(&self.mates).filter(|&(u, &v)| u < v && v != NONE).map(|(u, &v)| [u, v])
    }

    /// The sum of the edges' weights.
    pub fn weight(&self) -> i128 {
        self.weight
    }
}

fn mates(store: &Store, count: usize) -> Vec<u32> {
    // Each blossom's members are a run of its group's list, so a place in that list tells the child.
    let (mut places, mut mates) = (vec![0; count], vec![NONE; count]);
    let (mut pending, mut cycle) = (Vec::new(), Vec::new());
    for group in store.leaders() {
        let (shape, [inside, outside]) =
            (store.groups[group as usize].shape, store.groups[group as usize].mate);
        let mut member = group;
        for place in 0..shape.size {
            places[member as usize] = place;
            member = store.lists[member as usize].next_member;
        }
        let base = if outside == NONE { group } else { inside };
        mates[base as usize] = outside;
        pending.push((group, shape, base));
        while let Some((leader, shape, base)) = pending.pop() {
            let Some(blossom) = store.blossoms.get(shape.blossom as usize) else { continue };
            cycle.clear();
            cycle.push((leader, blossom.heir, blossom.link));
            cycle.extend(
                store.other_children(shape).map(|child| {
                    (child, store.groups[child as usize].shape, store.groups[child as usize].link)
                }),
            );
            let holder = cycle.partition_point(|child| places[child.0 as usize] <= places[base as usize]) - 1;
            cycle.rotate_left(holder);
            pending.push((cycle[0].0, cycle[0].1, base));
            for two in cycle[1..].chunks_exact(2) {
                let [u, v] = two[0].2;
                (mates[u as usize], mates[v as usize]) = (v, u);
                pending.extend([(two[0].0, two[0].1, u), (two[1].0, two[1].1, v)]);
            }
        }
    }
    mates
}
