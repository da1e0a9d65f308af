//! What the user should be told: the reader's notes, and those on the points themselves.

use planematch_model::internal::Positions;

use super::Dataset;
use crate::error::counted;
use crate::plausibility;
use crate::remedy::{Notes, Remedy};

impl Dataset {
    /// What the user should be told: what was left out, what was assumed, and what looks like a mistake.
    /// The first call takes a pass over the points. The [goals](Self::goals) have notes of their own.
    pub fn notes(&self) -> &[String] {
        &self.all_notes.get_or_init(|| self.with_notes_on_points()).texts
    }

    /// The changes of the options that undo the assumption of the note with this index.
    pub fn remedies(&self, note: usize) -> &[Remedy] {
        self.notes.remedies.get(note).map_or(&[], Vec::as_slice)
    }

    fn with_notes_on_points(&self) -> Notes {
        let mut notes = self.notes.clone();
        if self.options.dimensions() == 2
            && let Some((first, count)) =
                plausibility::strays_at_origin(self.placed.positions(), self.is_in_degrees())
        {
            let (number, others) = (self.number(first as u32), counted(count - 1, "other"));
            let strays = if count == 1 {
                format!("point {number} lies")
            } else {
                format!("point {number} and {others} lie")
            };
            notes.add(format!(
                "{strays} at 0, 0, far from the rest; that often stands for an unknown position"
            ));
        }
        let repeats = match self.placed.points.joint().positions {
            Positions::Coordinates(points) => {
                plausibility::repeats((0..points.len() as u32).map(|index| points.scaled(index)))
            }
            _ => plausibility::repeats(self.points().scaled().iter().map(|point| &point[..])),
        };
        match repeats {
            0 => {}
            1 => notes.add("1 point coincides with an earlier one"),
            count => notes.add(format!("{count} points coincide with earlier ones")),
        }
        notes
    }
}
