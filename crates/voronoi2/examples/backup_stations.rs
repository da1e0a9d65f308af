//! Which two stations answer a call, and how much of a district does each pair cover?
//!
//! `cargo run -p planematch-voronoi2 --example backup_stations`

use planematch_voronoi2::{Diagram, InputError, Locator, Point, PointSet};

const STATIONS: [(&str, Point); 5] = [
    ("Harbour", [1.0, 1.5]),
    ("Market", [4.5, 4.0]),
    ("Mill", [8.5, 2.0]),
    ("Heath", [2.0, 8.0]),
    ("Airfield", [8.0, 8.5]),
];

fn main() -> Result<(), InputError> {
    let stations = PointSet::new(STATIONS.map(|(_, position)| position))?;
    let names = |sites: [u32; 2]| sites.map(|site| STATIONS[site as usize].0).join(" and ");
    let diagram = Diagram::new(&stations);
    for cell in diagram.cells() {
        let covered = area(&cell.polygon([0.0, 0.0], [10.0, 10.0]));
        println!("{:20} {covered:5.1} km², next to {} cells", names(cell.sites()), cell.neighbors().count());
    }
    if let Some(sites) = Locator::new(&diagram).two_nearest([6.0, 7.0]) {
        println!("A call from (6, 7) goes to {}.", names(sites));
    }
    Ok(())
}

fn area(polygon: &[Point]) -> f64 {
    let sides = polygon.iter().zip(polygon.iter().cycle().skip(1));
    sides.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2.0
}
