//! NumPy arrays, against the `npyz` crate.

use npyz::{DType, Order, WriterBuilder};
use planematch_io::{PointFormat, ReadOptions, write_points};
use proptest::prelude::*;

use crate::common::*;

fn array<T: npyz::Serialize>(
    descr: &str,
    shape: &[u64],
    order: Order,
    values: impl IntoIterator<Item = T>,
) -> Vec<u8> {
    let mut bytes = Vec::new();
    let options =
        npyz::WriteOptions::new().dtype(DType::Plain(descr.parse().unwrap())).shape(shape).order(order);
    let mut writer = options.writer(&mut bytes).begin_nd().unwrap();
    writer.extend(values).unwrap();
    writer.finish().unwrap();
    bytes
}

fn with_header(header: &str) -> Vec<u8> {
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), &[0; 32]].concat()
}

proptest! {
    #[test]
    fn reads_every_type_in_either_order(
        rows in prop::collection::vec(any::<[i8; 2]>(), 0..40),
        kind in prop::sample::select(vec!["f8", "f4", "i8", "i4", "i2", "u2", "u8"]),
        (big_endian, fortran) in any::<(bool, bool)>(),
    ) {
        let rows: Vec<[i16; 2]> =
            rows.iter().map(|row| row.map(|x| i16::from(x) * 100 + if kind.starts_with('u') { 12_800 } else { 0 })).collect();
        let (order, values) = match fortran {
            true => (Order::Fortran, (0..2).flat_map(|axis| rows.iter().map(move |row| row[axis])).collect()),
            false => (Order::C, rows.concat()),
        };
        let (descr, shape) = (format!("{}{kind}", if big_endian { '>' } else { '<' }), [rows.len() as u64, 2]);
        let values = values.into_iter();
        let bytes = match kind {
            "f8" => array(&descr, &shape, order, values.map(f64::from)),
            "f4" => array(&descr, &shape, order, values.map(f32::from)),
            "i8" => array(&descr, &shape, order, values.map(i64::from)),
            "i4" => array(&descr, &shape, order, values.map(i32::from)),
            "u2" => array(&descr, &shape, order, values.map(|x| x as u16)),
            "u8" => array(&descr, &shape, order, values.map(|x| x as u64)),
            _ => array(&descr, &shape, order, values),
        };
        prop_assert_eq!(points(&read(bytes)), rows.iter().map(|row| row.map(f64::from)).collect::<Vec<_>>());
    }
}

#[test]
fn written_points_read_back_bit_for_bit() {
    for count in [0, 3, 70_001] {
        let original = planematch_families::Family::Clusters.generate(count, 1);
        let [npy, csv] = [PointFormat::Npy, PointFormat::Csv].map(|format| {
            let mut bytes = Vec::new();
            write_points(&mut bytes, &original, format).unwrap();
            bytes
        });
        let oracle = npyz::NpyFile::new(&npy[..]).unwrap();
        assert_eq!(oracle.shape(), [count as u64, 2]);
        assert_eq!(oracle.into_vec::<f64>().unwrap(), original.concat());
        for bytes in [npy, csv] {
            assert_eq!(points(&planematch_io::read(&bytes[..], &ReadOptions::default()).unwrap()), original);
        }
    }
}

#[test]
fn columns_are_chosen_across_many_blocks() {
    let rows = 9001;
    for (order, x, y, step) in [(Order::C, 2.0, 0.0, 3.0), (Order::Fortran, 2.0 * f64::from(rows), 0.0, 1.0)]
    {
        let bytes = array("<f8", &[rows.into(), 3], order, (0..3 * rows).map(|at: u32| f64::from(at)));
        assert_refused(&bytes, None, "not (n, 2)");
        let expected: Vec<Point> =
            (0..rows).map(|row| [x, y].map(|start| start + step * f64::from(row))).collect();
        assert_eq!(points(&read_with(&bytes, &ReadOptions::default().columns("3", "1"))), expected);
    }
}

#[test]
fn bad_arrays_are_refused() {
    let good = array("<f8", &[2, 2], Order::C, [1.0, 2.0, 3.0, 4.0]);
    (6..good.len()).for_each(|length| assert_refused(&good[..length], None, "cut short"));
    assert_refused([&good[..], b"x"].concat(), None, "more data follows");
    assert_refused(array("<f8", &[2, 2], Order::C, [1.0, 2.0, 3.0, f64::NAN]), None, "point 1");
    assert_refused(array("<f8", &[4], Order::C, [1.0; 4]), None, "not (n, 2)");
    assert_refused(array("<f8", &[2, 3], Order::C, [1.0; 6]), None, "transpose");
    assert_refused(array("<i8", &[1, 2], Order::C, [0, (1i64 << 53) + 1]), None, "exactly");
    assert_refused(with_header("{'descr': '|O', 'fortran_order': False, 'shape': (2, 2)}"), None, "|O");
    assert_refused(b"\x93NUMPY\x02\x00\xff\xff\xff\xff", None, "limit of 64 KiB");
}

#[test]
fn a_claim_of_many_points_is_not_believed() {
    for (rows, cause) in [(400_000_000, "cut short"), (1_000_000_000, "limit"), (u64::MAX, "limit")] {
        let bytes = with_header(&format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({rows}, 2)}}"));
        assert_refused(&bytes, None, cause);
        let streamed = planematch_io::read(&bytes[..], &ReadOptions::default());
        assert!(streamed.unwrap_err().to_string().contains(cause));
    }
}

#[test]
fn a_type_may_leave_its_byte_order_to_the_machine() {
    for descr in ["=f8", "f8"] {
        let mut bytes =
            with_header(&format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': (2, 2)}}"));
        bytes.splice(bytes.len() - 8.., 2.5f64.to_le_bytes());
        assert_eq!(points(&read(bytes)), [[0.0, 0.0], [0.0, 2.5]]);
    }
}
