//! Bytes to text.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::foreign::refuse_binary;
use crate::Remedy;
use crate::error::{ReadError, Result, line_at, quoted};

pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    pub encoding: &'static str,
    pub is_guess: bool,
}

/// Decodes by the byte-order mark, else by `label`, else as UTF-16 or UTF-8 if it is, else by a guess.
pub(crate) fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>> {
    refuse_binary(bytes)?;
    let named = label.map(|label| {
        Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
            ReadError::new(format!("unknown encoding {}; try utf-8 or windows-1252", quoted(label)))
        })
    });
    let (known, bytes) = match (Encoding::for_bom(bytes), named.transpose()?) {
        (Some((encoding, mark)), _) => (Some(encoding), &bytes[mark..]),
        (None, named) => (named.or_else(|| unmarked_utf16(bytes)), bytes),
    };
    let (mut encoding, mut is_guess) = (known.unwrap_or(UTF_8), false);
    let mut text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    if text.is_none() && known.is_none() {
        let declared = declared_in_xml(bytes);
        (encoding, is_guess) = (declared.unwrap_or_else(|| guess(bytes)), declared.is_none());
        text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    }
    let Some(text) = text else {
        let (lossy, _) = encoding.decode_without_bom_handling(bytes);
        let cause = format!("the text is not valid {}", encoding.name());
        return Err(ReadError::at(lossy.find('\u{fffd}').unwrap_or(0), cause)
            .with([Remedy::NameEncoding])
            .located(&lossy));
    };
    if let Some(offset) = memchr::memchr(0, text.as_bytes()) {
        let line = line_at(&text, offset);
        return Err(ReadError::new(format!("this is binary data, not text: line {line} has a NUL byte")));
    }
    Ok(Decoded { text, encoding: encoding.name(), is_guess })
}

/// In UTF-16, every other byte of digits and separators is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let units = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let often_zero = |half: usize| 3 * units.iter().filter(|unit| unit[half] == 0).count() > units.len();
    match (often_zero(0), often_zero(1)) {
        (true, false) => Some(UTF_16BE),
        (false, true) => Some(UTF_16LE),
        _ => None,
    }
}

fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let after = &declaration[memchr::memmem::find(declaration, b"encoding")?..];
    Encoding::for_label_no_replacement(after.split(|byte| b"\"'".contains(byte)).nth(1)?)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // The detector is slow, and plain ASCII tells it nothing.
    let telling = &bytes[Encoding::ascii_valid_up_to(bytes).saturating_sub(16)..];
    let sample = &telling[..telling.len().min(1 << 18)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() == telling.len());
    detector.guess(None, Utf8Detection::Deny)
}
