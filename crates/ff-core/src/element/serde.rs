//! An [`Fp`] is stored as its least value, so what is stored does not depend on the arithmetic.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use super::Fp;
use crate::internal::words::{self, MAX_FIXED_WORDS};
use crate::{ConstModulus, Ring};

fn byte_length<M: ConstModulus>() -> usize {
    words::bit_len(Fp::<M>::ARITHMETIC.order()).div_ceil(8)
}

impl<M: ConstModulus> Serialize for Fp<M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if serializer.is_human_readable() {
            return serializer.collect_str(self);
        }
        let bytes = &mut [0; 8 * MAX_FIXED_WORDS][..byte_length::<M>()];
        Self::ARITHMETIC
            .to_le_bytes(self.bare(), bytes)
            .map_err(ser::Error::custom)?;
        serializer.serialize_bytes(bytes)
    }
}

impl<'de, M: ConstModulus> Deserialize<'de> for Fp<M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_str(Reader(PhantomData))
        } else {
            deserializer.deserialize_bytes(Reader(PhantomData))
        }
    }
}

struct Reader<M>(PhantomData<M>);

impl<M: ConstModulus> Visitor<'_> for Reader<M> {
    type Value = Fp<M>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = byte_length::<M>();
        write!(formatter, "a field element, as a string or {length} bytes")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Fp<M>, E> {
        let residue = Fp::<M>::ARITHMETIC.parse(text);
        residue.map(Fp::from_residue).map_err(E::custom)
    }

    fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Fp<M>, E> {
        if bytes.len() != byte_length::<M>() {
            return Err(E::invalid_length(bytes.len(), &self));
        }
        let residue = Fp::<M>::ARITHMETIC.from_le_bytes(bytes);
        residue.map(Fp::from_residue).map_err(E::custom)
    }
}
