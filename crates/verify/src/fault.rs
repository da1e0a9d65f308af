//! What the checker says about a false claim.

/// The first false claim found in a solution. It displays as the field at fault, then what is wrong and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field}: {reason}")]
pub struct Fault {
    field: &'static str,
    reason: String,
}

impl Fault {
    pub(crate) fn new(field: &'static str, reason: String) -> Self {
        Self { field, reason }
    }

    /// The field of the result format that holds the false claim, such as `"pairs"` or `"certificate"`.
    pub fn field(&self) -> &'static str {
        self.field
    }

    /// Tells how the fault numbers two sets, if it names a point or a pair: the goals follow so many `starts`.
    pub(crate) fn with_goals_from(self, starts: Option<usize>) -> Self {
        match starts.filter(|_| self.reason.contains('[') || self.reason.contains("point ")) {
            Some(starts) => {
                Self { reason: format!("{} (goal 0 counts as point {starts})", self.reason), ..self }
            }
            None => self,
        }
    }

    /// Says where in its field the fault lies.
    pub(crate) fn at(self, place: std::fmt::Arguments<'_>) -> Self {
        Self { reason: format!("{place}: {}", self.reason), ..self }
    }
}

/// Returns a [`Fault`] in the given field, with a formatted reason.
macro_rules! refuse {
    ($field:expr, $($reason:tt)+) => {
        return Err($crate::Fault::new($field, format!($($reason)+)))
    };
}

/// Returns a [`Fault`] unless the condition holds.
macro_rules! require {
    ($condition:expr, $field:expr, $($reason:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            $crate::fault::refuse!($field, $($reason)+);
        }
    };
}

pub(crate) use {refuse, require};

/// Refuses point numbers that are not below `count`.
pub(crate) fn check_exist(field: &'static str, points: &[u32], count: usize) -> Result<(), Fault> {
    match points.iter().find(|&&point| point as usize >= count) {
        Some(point) => refuse!(field, "point {point} does not exist: the input has {count} points"),
        None => Ok(()),
    }
}
