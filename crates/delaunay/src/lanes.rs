//! Two floats side by side. With the `simd` feature, one instruction works on both; the results are the same without.

#[cfg(not(feature = "simd"))]
pub(crate) use plain::{Two, less};
#[cfg(feature = "simd")]
pub(crate) use wide::f64x2 as Two;

/// A bit for each lane where `a` is less than `b`.
#[cfg(feature = "simd")]
#[inline(always)]
pub(crate) fn less(a: Two, b: Two) -> u32 {
    a.simd_lt(b).to_bitmask()
}

#[cfg(not(feature = "simd"))]
mod plain {
    use std::ops::{Add, Mul, Sub};

    #[derive(Clone, Copy)]
    pub(crate) struct Two([f64; 2]);

    impl Two {
        pub(crate) fn from_array(lanes: [f64; 2]) -> Self {
            Self(lanes)
        }

        pub(crate) fn splat(both: f64) -> Self {
            Self([both; 2])
        }

        pub(crate) fn to_array(self) -> [f64; 2] {
            self.0
        }

        pub(crate) fn abs(self) -> Self {
            Self(self.0.map(f64::abs))
        }
    }

    pub(crate) fn less(Two(a): Two, Two(b): Two) -> u32 {
        u32::from(a[0] < b[0]) | u32::from(a[1] < b[1]) << 1
    }

    macro_rules! by_lane {
        ($($operator:ident::$method:ident),*) => {$(
            impl $operator for Two {
                type Output = Self;

                fn $method(self, other: Self) -> Self {
                    Self([self.0[0].$method(other.0[0]), self.0[1].$method(other.0[1])])
                }
            }
        )*};
    }

    by_lane!(Add::add, Sub::sub, Mul::mul);
}
