//! `planematch-verify`

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;

use planematch_predicates::PointSet;
use planematch_verify::{Algorithm, Certificate, Fault, Node, Solution};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::AutoTraits;

const _: fn(&PointSet, &Solution) -> Result<(), Fault> = planematch_verify::verify;

fn algorithm() {
    implements!(Algorithm: Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, Serialize, DeserializeOwned, AutoTraits);
    variants!(Algorithm: Optimal, Crossing, TwoFifths, Fifth, FifthViaCrossing, Grid, Sweep, DiskTree, DiskThird);
    const _: &[Algorithm] = Algorithm::ALL;
    let _: fn(Algorithm) -> &'static str = Algorithm::name;
    let _: fn(&str) -> Option<Algorithm> = Algorithm::from_name;
    let _: fn(Algorithm) -> &'static str = Algorithm::guarantee;
}

fn certificate() {
    implements!(Certificate: Serialize, DeserializeOwned, Clone, Debug, PartialEq, Eq, AutoTraits);
    let _: fn(Option<[u32; 2]>, Vec<Vec<Node>>) -> Certificate = Certificate::new;
    let _: fn(&Certificate) -> Option<[u32; 2]> = Certificate::bound_pair;
    let _: fn(&Certificate) -> &[Vec<Node>] = Certificate::parts;
    let _: fn(&Certificate) -> usize = Certificate::node_count;
    let _: fn(&Certificate) -> usize = Certificate::deficiency;
    fn renumbered(this: Certificate, image: impl Fn(u32) -> u32) -> Certificate {
        Certificate::renumbered(this, image)
    }
}

fn node() {
    implements!(Node: Serialize, DeserializeOwned, Clone, Debug, PartialEq, Eq, AutoTraits);
    let _: fn([u32; 2], [u32; 2]) -> Node = Node::branch;
    let _: fn(&Node) -> bool = Node::is_branch;
    fn leaf(barrier: Vec<u32>, odd_sets: impl IntoIterator<Item: IntoIterator<Item = u32>>) -> Node {
        Node::leaf(barrier, odd_sets)
    }
}

fn fault() {
    implements!(Fault: Clone, Debug, PartialEq, Eq, Error, Display, AutoTraits);
    let _: fn(&Fault) -> &'static str = Fault::field;
}

fn solution() {
    implements!(Solution: Serialize, DeserializeOwned, Clone, Debug, PartialEq, AutoTraits);
    let _: fn(Algorithm, Vec<[u32; 2]>, Vec<u32>) -> Solution = Solution::new;
    let _: fn(Solution, f64, f64) -> Solution = Solution::with_lengths;
    let _: fn(Solution, f64) -> Solution = Solution::with_lower_bound;
    let _: fn(Solution, bool) -> Solution = Solution::with_optimal;
    let _: fn(Solution, f64) -> Solution = Solution::with_radius;
    let _: fn(Solution, usize) -> Solution = Solution::with_upper_bound;
    let _: fn(Solution, Certificate) -> Solution = Solution::with_certificate;
    let _: fn(&Solution) -> Algorithm = Solution::algorithm;
    let _: fn(&Solution) -> usize = Solution::points;
    let _: fn(&Solution) -> &[[u32; 2]] = Solution::pairs;
    let _: fn(&Solution) -> &[u32] = Solution::unmatched;
    let _: fn(&Solution) -> f64 = Solution::bottleneck;
    let _: fn(&Solution) -> f64 = Solution::total_length;
    let _: fn(&Solution) -> f64 = Solution::lower_bound;
    let _: fn(&Solution) -> bool = Solution::is_optimal;
    let _: fn(&Solution) -> Option<f64> = Solution::radius;
    let _: fn(&Solution) -> Option<usize> = Solution::upper_bound;
    let _: fn(&Solution) -> Option<&Certificate> = Solution::certificate;
}
