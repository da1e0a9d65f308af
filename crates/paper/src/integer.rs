//! Scaled coordinates as integers, for the exact tests that involve an irrational factor.

use num_bigint::{BigInt, ToBigInt};

/// 2^194. Every scaled coordinate times this is an integer.
const TO_INTEGER: f64 = f64::from_bits((1023 + 194) << 52);

pub(crate) fn integer(x: f64) -> BigInt {
    (x * TO_INTEGER).to_bigint().expect("scaled coordinates are finite")
}
