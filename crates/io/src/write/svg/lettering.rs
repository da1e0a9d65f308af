//! Text in a picture, whose font the viewer chooses.

/// The width of `text` at a font size of 1. It errs on the wide side for the usual sans-serif fonts.
pub(super) fn width(text: &str) -> f64 {
    let advance = |letter| match letter {
        'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' | ' ' | '.' | ',' | ':' | '-' | '(' | ')' => 0.42,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.02,
        'a'..='z' | '0'..='9' => 0.64,
        '!'..='~' => 0.84,
        _ => 1.1,
    };
    text.chars().map(advance).sum()
}

/// Text for XML, which has no way to write most control characters.
pub(super) fn escaped(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_forbidden, " ").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
