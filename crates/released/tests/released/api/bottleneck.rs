//! `planematch-bottleneck`

use std::error::Error;
use std::fmt::{Debug, Display};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use planematch_bottleneck::{Options, OptionsError, Phase, Progress};
use planematch_predicates::PointSet;
use planematch_verify::{Algorithm, Solution};

use super::AutoTraits;

const _: fn(&PointSet, &Options) -> Result<Solution, OptionsError> = planematch_bottleneck::solve;

fn options() {
    implements!(Options: Clone, Default, Debug, Send, Sync, Unpin);
    let _: fn(Options, Algorithm) -> Options = Options::algorithm;
    let _: fn(Options, f64) -> Options = Options::radius;
    let _: fn(Options, Instant) -> Options = Options::deadline;
    let _: fn(Options, Arc<AtomicBool>) -> Options = Options::cancel;
    let _: fn(&Options) -> Result<(), OptionsError> = Options::validate;
    fn progress(this: Options, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Options {
        Options::progress(this, callback)
    }
}

fn options_error() {
    implements!(OptionsError: Clone, Debug, PartialEq, Error, Display, AutoTraits);
    let _ = |value: OptionsError| match value {
        OptionsError::RadiusMissing(field) => {
            let _: Algorithm = field;
        }
        OptionsError::RadiusNotApplicable(field) => {
            let _: Algorithm = field;
        }
        OptionsError::BadRadius(field) => {
            let _: f64 = field;
        }
        OptionsError::Unsupported(field) => {
            let _: Algorithm = field;
        }
        _ => {}
    };
}

fn phase() {
    implements!(Phase: Clone, Copy, Debug, PartialEq, Eq, Display, AutoTraits);
    variants!(Phase: Sorting, Triangulating, Matching, Bounding, Branching, Finishing);
}

fn progress() {
    implements!(Progress: Clone, Debug, AutoTraits);
    let _: fn(&Progress) -> Phase = Progress::phase;
    let _: fn(&Progress) -> f64 = Progress::lower_bound;
    let _: fn(&Progress) -> Option<f64> = Progress::bottleneck;
    let _: fn(&Progress) -> usize = Progress::pairs;
}
