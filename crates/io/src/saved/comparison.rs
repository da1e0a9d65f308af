//! How two readings of one file differ, whatever its format and whichever options led to them.

use crate::error::{Result, counted, quoted};
use crate::placement::Surface;
use crate::{Dataset, Sphere};

/// Whether the centre of a projection is the file's own affair. It is not if two files share it, or if the
/// problem says that there is none.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Centres {
    Compared,
    Ignored,
}

/// How the points that the claims are about depart from what the file gives without options.
pub(super) fn departures(dataset: &Dataset, unaided: Result<Dataset>, centres: Centres) -> Vec<String> {
    let warning =
        |[taken, own]: [String; 2]| format!("the result has {taken}; the file by itself gives {own}");
    match unaided {
        Ok(unaided) => differences([dataset, &unaided], centres).into_iter().map(warning).collect(),
        Err(error) => vec![format!("the result chooses the reading; the file by itself is refused: {error}")],
    }
}

/// How the projection that starts and goals share departs from the one that they give by themselves.
pub(super) fn shared_departure(dataset: &Dataset) -> Option<String> {
    let taken = Surface::ProjectedAbout(dataset.centre()?);
    let degrees: Vec<_> = dataset.placed.positions().chain(dataset.goals()?.placed.positions()).collect();
    let own = Surface::choose(&degrees, Sphere::IfWide, None).ok().filter(|&own| own != taken)?;
    Some(format!("the result has {}; the two files by themselves give {}", phrase(taken), phrase(own)))
}

/// Each difference as two phrases: what the first reading has, and what the second has instead.
fn differences(readings: [&Dataset; 2], centres: Centres) -> Vec<[String; 2]> {
    let mut found = vec![
        readings.map(|dataset| counted(dataset.placed.len(), "point")),
        readings.map(|dataset| dataset.columns().unwrap_or("no columns").into()),
        readings.map(|dataset| coordinates(dataset, centres)),
        readings.map(|dataset| format!("{} left out", counted(dataset.rows_left_out(), "row"))),
    ];
    let position = |dataset: &Dataset, index| dataset.placed.position(index);
    found.extend(first_difference(readings, position, |[x, y]| format!("at ({x:?}, {y:?})")));
    found.extend(first_difference(readings, Dataset::id, |id| {
        id.map_or("without an id".into(), |id| format!("with the id {}", quoted(id)))
    }));
    found.retain(|[first, second]| first != second);
    found
}

fn coordinates(dataset: &Dataset, centres: Centres) -> String {
    match (dataset.placed.surface(), dataset.unit()) {
        (Some(surface), _) if centres == Centres::Compared => phrase(surface),
        (Some(_), _) => "degrees".into(),
        (None, Some(unit)) => format!("planar coordinates in {unit}"),
        (None, None) => "planar coordinates".into(),
    }
}

fn phrase(surface: Surface) -> String {
    match surface {
        Surface::Globe => "degrees, on the globe".into(),
        Surface::ProjectedAbout([longitude, latitude]) => {
            format!("degrees, projected about ({longitude}, {latitude})")
        }
    }
}

/// The first point whose `value` differs. Among readings of unequal size, no point has a counterpart.
fn first_difference<'a, T: PartialEq>(
    readings: [&'a Dataset; 2],
    value: fn(&'a Dataset, u32) -> T,
    phrase: fn(T) -> String,
) -> Option<[String; 2]> {
    let [first, second] = readings;
    let count = Some(first.placed.len()).filter(|&count| count == second.placed.len())?;
    let index = (0..count as u32).find(|&index| value(first, index) != value(second, index))?;
    Some(readings.map(|dataset| format!("point {} {}", dataset.number(index), phrase(value(dataset, index)))))
}
