//! The pieces of the result format that `derive` cannot express.

use crate::certificate::{Sets, Step};
use crate::{Algorithm, Certificate, Metric, Minimize, Node};
use serde::de::value::MapAccessDeserializer;
use serde::de::{Error, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt;
use std::marker::PhantomData;

macro_rules! by_name {
    ($($kind:ident $what:literal),+) => {$(
        impl Serialize for $kind {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        impl<'de> Deserialize<'de> for $kind {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let name = String::deserialize(deserializer)?;
                Self::from_name(&name).ok_or_else(|| Error::custom(format!("unknown {} {name:?}", $what)))
            }
        }
    )+};
}

by_name!(Algorithm "algorithm", Minimize "thing to minimize");

/// For `#[serde(with)]`: the crate of [`Metric`] knows no serde.
pub(crate) mod metric {
    use super::{Deserialize, Deserializer, Error, Metric, Serializer};

    pub fn serialize<S: Serializer>(metric: &Metric, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(metric.name())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Metric, D::Error> {
        let name = String::deserialize(deserializer)?;
        Metric::from_name(&name).ok_or_else(|| Error::custom(format!("unknown metric {name:?}")))
    }
}

/// Writes a struct. Text leaves out an optional field that is `None`; a binary format cannot.
macro_rules! write_fields {
    ($serializer:ident, $name:literal, $($field:literal: $value:expr $(, if $is_there:expr)?;)+) => {{
        let is_text = $serializer.is_human_readable();
        let written = [$(!is_text || [$($is_there)?].into_iter().all(|is_there: bool| is_there)),+];
        let count = written.iter().filter(|&&is_written| is_written).count();
        let (mut fields, mut written) = ($serializer.serialize_struct($name, count)?, written.into_iter());
        $(if written.next() == Some(true) {
            serde::ser::SerializeStruct::serialize_field(&mut fields, $field, &$value)?;
        })+
        serde::ser::SerializeStruct::end(fields)
    }};
}

pub(crate) use write_fields;

impl Serialize for Certificate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        write_fields!(serializer, "Certificate",
            "bound_pair": self.bound_pair();
            "parts": self.parts();
            "duals": self.duals(), if self.duals().is_some();
        )
    }
}

impl Serialize for Sets {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

impl<'de> Deserialize<'de> for Sets {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(SetsVisitor)
    }
}

struct SetsVisitor;

impl<'de> Visitor<'de> for SetsVisitor {
    type Value = Sets;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list of lists of point numbers")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut lists: A) -> Result<Sets, A::Error> {
        let mut sets = Sets::default();
        while let Some(set) = lists.next_element::<Vec<u32>>()? {
            sets.push(set);
        }
        Ok(sets)
    }
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if !deserializer.is_human_readable() {
            return Step::deserialize(deserializer).map(Self);
        }
        let Object(NodeFields { branch, leaf }) = Object::deserialize(deserializer)?;
        match (branch, leaf) {
            (Some(Object(Branch { pair, crossed_by })), None) => Ok(Self::branch(pair, crossed_by)),
            (None, Some(Object(Leaf { barrier, odd_sets }))) => Ok(Self(Step::Leaf { barrier, odd_sets })),
            _ => Err(Error::custom("a node needs exactly one of the fields `branch` and `leaf`")),
        }
    }
}

/// Read as an enum, a node could have no unknown field beside its kind.
#[derive(Deserialize)]
struct NodeFields {
    branch: Option<Object<Branch>>,
    leaf: Option<Object<Leaf>>,
}

#[derive(Deserialize)]
struct Branch {
    pair: [u32; 2],
    crossed_by: [u32; 2],
}

#[derive(Deserialize)]
struct Leaf {
    barrier: Vec<u32>,
    odd_sets: Sets,
}

pub(crate) fn optional_object<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    Ok(Option::deserialize(deserializer)?.map(|Object(value)| value))
}

/// A struct that text must spell as an object. `derive` also takes an array of its fields, as binary
/// formats write it.
struct Object<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_map(ObjectVisitor(PhantomData)).map(Self),
            false => T::deserialize(deserializer).map(Self),
        }
    }
}

struct ObjectVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for ObjectVisitor<T> {
    type Value = T;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<T, A::Error> {
        T::deserialize(MapAccessDeserializer::new(fields))
    }
}
