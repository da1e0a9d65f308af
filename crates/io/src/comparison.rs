//! How two readings of one file differ, whatever its format and whichever options led to them.

use crate::Dataset;
use crate::error::{counted, quoted};

/// Each difference as two phrases: what the first reading has, and what the second has instead.
pub(crate) fn differences(readings: [&Dataset; 2]) -> Vec<[String; 2]> {
    let aspects: [fn(&Dataset) -> String; 4] = [
        |dataset| counted(dataset.points().len(), "point"),
        |dataset| dataset.columns().unwrap_or("no columns").into(),
        coordinates,
        |dataset| format!("{} left out", counted(dataset.rows_left_out(), "row")),
    ];
    let mut found: Vec<_> = aspects.iter().map(|aspect| readings.map(aspect)).collect();
    found.extend(first_difference(readings, Dataset::position, |[x, y]| format!("at ({x:?}, {y:?})")));
    found.extend(first_difference(readings, Dataset::id, |id| {
        id.map_or("without an id".into(), |id| format!("with the id {}", quoted(id)))
    }));
    found.retain(|[first, second]| first != second);
    found
}

fn coordinates(dataset: &Dataset) -> String {
    match (dataset.centre(), dataset.unit()) {
        (Some([longitude, latitude]), _) => format!("degrees, projected about ({longitude}, {latitude})"),
        (None, Some(unit)) => format!("planar coordinates in {unit}"),
        (None, None) => "planar coordinates".into(),
    }
}

/// The first point whose `value` differs. Among readings of unequal size, no point has a counterpart.
fn first_difference<'a, T: PartialEq>(
    readings: [&'a Dataset; 2],
    value: fn(&'a Dataset, u32) -> T,
    phrase: fn(T) -> String,
) -> Option<[String; 2]> {
    let [first, second] = readings;
    let count = Some(first.points().len()).filter(|&count| count == second.points().len())?;
    let index = (0..count as u32).find(|&index| value(first, index) != value(second, index))?;
    Some(readings.map(|dataset| format!("point {} {}", dataset.number(index), phrase(value(dataset, index)))))
}
