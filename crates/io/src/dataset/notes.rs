//! What the user should be told: the reader's notes, and those on the points themselves.

use planematch_model::internal::Positions;

use super::Dataset;
use crate::error::counted;
use crate::plausibility;
use crate::remedy::Remedy;

impl Dataset {
    /// What the user should be told: what was left out, what was assumed, and what looks like a mistake.
    /// The first call takes a pass over the points. The [goals](Self::goals) have notes of their own.
    pub fn notes(&self) -> &[String] {
        self.all_notes.get_or_init(|| self.quick_notes().into_iter().chain(self.note_on_repeats()).collect())
    }

    /// The changes of the options that undo the assumption of the note with this index.
    pub fn remedies(&self, note: usize) -> &[Remedy] {
        self.notes.remedies.get(note).map_or(&[], Vec::as_slice)
    }

    /// All [notes](Self::notes) but the one on repeats, which comes last and takes longest.
    #[doc(hidden)]
    pub fn quick_notes(&self) -> Vec<String> {
        self.notes.texts.iter().cloned().chain(self.note_on_origin()).collect()
    }

    fn note_on_origin(&self) -> Option<String> {
        (self.options.dimensions() == 2).then_some(())?;
        let (first, count) = plausibility::strays_at_origin(self.placed.positions(), self.is_in_degrees())?;
        let (number, others) = (self.number(first as u32), counted(count - 1, "other"));
        let strays = if count == 1 {
            format!("point {number} lies")
        } else {
            format!("point {number} and {others} lie")
        };
        Some(format!("{strays} at 0, 0, far from the rest; that often stands for an unknown position"))
    }

    #[doc(hidden)]
    pub fn note_on_repeats(&self) -> Option<String> {
        let repeats = match self.placed.points.joint().positions {
            Positions::Coordinates(points) => {
                plausibility::repeats((0..points.len() as u32).map(|index| points.scaled(index)))
            }
            _ => plausibility::repeats(self.points().scaled().iter().map(|point| &point[..])),
        };
        match repeats {
            0 => None,
            1 => Some("1 point coincides with an earlier one".into()),
            count => Some(format!("{count} points coincide with earlier ones")),
        }
    }
}
