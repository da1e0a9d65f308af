//! Units of length, after a number, in the name of a column, or above a table.

/// The spellings of each unit, the first of which is its symbol.
const UNITS: &[&[&str]] = &[
    &["mm", "millimeter", "millimeters", "millimetre", "millimetres"],
    &["cm"],
    &["m", "meter", "meters", "metre", "metres"],
    &["km"],
    &["µm", "μm", "um"],
    &["mil", "mils", "thou"],
    &["in", "inch", "inches"],
    &["ft", "feet"],
];

pub(in crate::read) fn symbol(word: &str) -> Option<&'static str> {
    // A capital M is more often a million.
    let is_spelling = |spelling: &&str| word != "M" && word.eq_ignore_ascii_case(spelling);
    UNITS.iter().find(|spellings| spellings.iter().any(is_spelling)).map(|spellings| spellings[0])
}

/// What stands before the unit at the end of `field`, and that unit.
pub(in crate::read) fn split(field: &str) -> Option<(&str, &'static str)> {
    let number = field.trim_end_matches(char::is_alphabetic);
    Some((number.trim_end(), symbol(&field[number.len()..])?)).filter(|_| !number.is_empty())
}

/// The unit at the end of a name such as `X (mm)` or `easting_m`.
pub(in crate::read) fn in_name(name: &str) -> Option<&'static str> {
    let (_, last) = name.trim_end_matches([')', ']']).rsplit_once(|c: char| !c.is_alphabetic())?;
    // `x_in` may be the opposite of `x_out`.
    symbol(last).filter(|_| !name.ends_with("in"))
}

/// The unit in a line such as `Unit = mm` or `Units used: mil`, unless such lines disagree.
pub(in crate::read) fn announced(text: &str) -> Option<&'static str> {
    let mut units = text.split(['\n', '\r']).filter_map(|line| {
        let line = line.to_lowercase();
        let mut words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        words.next().filter(|word| matches!(*word, "unit" | "units"))?;
        symbol(words.find(|word| !matches!(*word, "used" | "are"))?)
    });
    units.next().filter(|&first| units.all(|unit| unit == first))
}
