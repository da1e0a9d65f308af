//! `planematch-blossom`

use std::fmt::Debug;
use std::hash::Hash;

use planematch_blossom::{Barrier, Checkpoint, Matcher, Mates, MaximumMatching, Step, TreeId};

use super::AutoTraits;

const _: fn(usize, &[[u32; 2]]) -> MaximumMatching = planematch_blossom::maximum_matching;

fn barrier() {
    implements!(Barrier: Clone, Debug, AutoTraits);
    let _: fn(&Barrier) -> &[u32] = Barrier::vertices;
    fn odd_sets(
        this: &Barrier,
    ) -> impl Iterator<Item = impl Iterator<Item = u32> + Send + Sync> + Send + Sync {
        Barrier::odd_sets(this)
    }
}

fn maximum_matching() {
    implements!(MaximumMatching: Clone, Debug, AutoTraits);
    let _: fn(&MaximumMatching) -> &[[u32; 2]] = MaximumMatching::pairs;
    let _: fn(&MaximumMatching) -> &Barrier = MaximumMatching::barrier;
}

fn matcher() {
    implements!(Matcher: Clone, Debug, AutoTraits);
    let _: fn(Mates) -> Matcher = Matcher::new;
    let _: fn(&Matcher) -> &Mates = Matcher::mates;
    let _: fn(&mut Matcher) -> &mut Mates = Matcher::mates_mut;
    let _: fn(&mut Matcher) = Matcher::clear;
    let _: fn(&mut Matcher, u32) = Matcher::plant;
    let _: fn(&Matcher) -> usize = Matcher::tree_count;
    let _: fn(&Matcher, TreeId) -> &[u32] = Matcher::members;
    let _: fn(&Matcher, u32) -> Option<TreeId> = Matcher::tree_of;
    let _: fn(&Matcher, TreeId) -> bool = Matcher::was_blocked;
    let _: fn(&Matcher, u32) -> bool = Matcher::is_inner;
    let _: fn(&mut Matcher, u32) -> Option<u32> = Matcher::blossom;
    let _: fn(&mut Matcher) -> Option<Step> = Matcher::step;
    let _: fn(&mut Matcher, u32, u32) -> bool = Matcher::offer;
    let _: fn(&mut Matcher, &[TreeId]) -> Barrier = Matcher::barrier;
    fn trees(this: &Matcher) -> impl Iterator<Item = TreeId> + Send + Sync {
        Matcher::trees(this)
    }
}

fn step() {
    implements!(Step: Clone, Copy, Debug, PartialEq, Eq, AutoTraits);
    let _ = |value: Step| match value {
        Step::Scan(field) => {
            let _: u32 = field;
        }
        Step::Idle(field) => {
            let _: TreeId = field;
        }
        _ => {}
    };
}

fn tree_id() {
    implements!(TreeId: Clone, Copy, Debug, PartialEq, Eq, Hash, AutoTraits);
    let _: fn(TreeId) -> usize = TreeId::index;
}

fn checkpoint() {
    implements!(Checkpoint: Clone, Copy, Debug, AutoTraits);
}

fn mates() {
    implements!(Mates: Clone, Debug, AutoTraits);
    const _: u32 = Mates::FREE;
    let _: fn(usize) -> Mates = Mates::new;
    let _: fn(Vec<u32>) -> Mates = Mates::from_vec;
    let _: fn(&Mates) -> &[u32] = Mates::as_slice;
    let _: fn(&Mates, u32) -> Option<u32> = Mates::of;
    let _: fn(&mut Mates, u32, u32) = Mates::pair;
    let _: fn(&mut Mates, u32) = Mates::unpair;
    let _: fn(&Mates) -> Checkpoint = Mates::checkpoint;
    let _: fn(&mut Mates, Checkpoint) = Mates::roll_back;
    let _: fn(&mut Mates) = Mates::commit;
    fn pairs(this: &Mates) -> impl Iterator<Item = [u32; 2]> + Send + Sync {
        Mates::pairs(this)
    }
    fn free(this: &Mates) -> impl Iterator<Item = u32> + Send + Sync {
        Mates::free(this)
    }
    fn changed_since(this: &Mates, checkpoint: Checkpoint) -> impl Iterator<Item = u32> + Send + Sync {
        Mates::changed_since(this, checkpoint)
    }
}
