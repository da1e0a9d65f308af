//! Every released item, with its signature and its traits. The test is that this compiles.
#![allow(dead_code, deprecated, reason = "nothing here is called, and a deprecated item still works")]
#![allow(clippy::type_complexity, reason = "signatures are spelled out")]
#![allow(clippy::extra_unused_lifetimes, reason = "the signatures in a body name the lifetime")]

use std::panic::{RefUnwindSafe, UnwindSafe};

/// The traits that a type can lose through a private field.
trait AutoTraits {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> AutoTraits for T {}

macro_rules! implements {
    ($type:ty: $($bound:path),+) => {{
        fn check<Checked: $($bound +)+>() {}
        check::<$type>();
    }};
}

/// The first variants of an enum without fields, in the order that a cast shows.
macro_rules! variants {
    ($type:ident: $($variant:ident),+) => {
        const _: () = {
            enum Released { $($variant),+ }
            $(assert!($type::$variant as usize == Released::$variant as usize);)+
        };
    };
}

mod blossom;
mod bottleneck;
mod delaunay;
mod families;
mod io;
mod planematch;
mod predicates;
mod spatial;
mod trees;
mod verify;
mod voronoi2;
