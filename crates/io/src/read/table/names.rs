//! What the names in a header mean.

use std::borrow::Cow;
use std::collections::HashMap;

use super::vocabulary::{COMMON, DEGREES, IDS, MORE_DEGREES, RARER, Scheme};
use crate::error::{ReadError, Result, quoted};
use crate::read::column_position;

/// The columns that one scheme names as x, and those it names as y.
pub(super) type Named = [Vec<usize>; 2];

/// A longer field is a sentence, not the name of a column.
const NAME_BYTES: usize = 200;

/// The words of `name` in lower case and without accents, with one space between them.
pub(super) fn fold(name: &str) -> String {
    const ACCENTED: &str = "áàâäãåéèêëíìîïĩóòôöõộúùûüçčćñńřšśžźżήά";
    const PLAIN: &str = "aaaaaaeeeeiiiiioooooouuuucccnnrsszzzηα";
    let (mut folded, mut previous) = (String::new(), ' ');
    for letter in name.chars().filter(|letter| !('\u{300}'..='\u{36f}').contains(letter)) {
        // The Devanagari virama is a part of its word.
        let is_letter = |letter: char| letter.is_alphabetic() || letter == '\u{94d}';
        if is_letter(letter) {
            if !folded.is_empty()
                && (!is_letter(previous) || (previous.is_lowercase() && letter.is_uppercase()))
            {
                folded.push(' ');
            }
            let lower = letter.to_lowercase().next().unwrap_or(letter);
            let accent = if lower.is_ascii() { None } else { ACCENTED.chars().position(|it| it == lower) };
            folded.push(accent.and_then(|at| PLAIN.chars().nth(at)).unwrap_or(lower));
        }
        previous = letter;
    }
    folded
}

/// Whether a word of `name` is one of `spellings`, as in `stop_lat`, `decimalLatitude` or `X (m)`.
pub(super) fn mentions(name: &str, spellings: &[&str]) -> bool {
    has_word(&fold(name), spellings)
}

fn has_word(folded: &str, spellings: &[&str]) -> bool {
    folded.split(' ').any(|word| spellings.contains(&word))
}

fn is_whole(name: &str, folded: &str, spellings: &[&str]) -> bool {
    spellings.contains(&folded) && !name.contains(|c: char| c.is_ascii_digit() || c.is_ascii_punctuation())
}

/// Whether `name` is that of a coordinate, and nothing more.
pub(super) fn is_coordinate(name: &str) -> bool {
    let folded = fold(name);
    COMMON.iter().chain(&RARER).flatten().any(|spellings| is_whole(name, &folded, spellings))
}

/// The columns named as coordinates, for each scheme that names both. Whole names come before names that
/// only mention a coordinate.
pub(super) fn coordinate_columns(header: &[Cow<str>]) -> Vec<Named> {
    let folded = folded_names(header);
    if folded.is_empty() {
        return Vec::new();
    }
    let by = |schemes: &[Scheme], whole: bool| -> Vec<Named> {
        let columns = |spellings: &[&str]| {
            let matches = |(at, name): &&(usize, String)| match whole {
                true => is_whole(&header[*at], name, spellings),
                false => has_word(name, spellings),
            };
            folded.iter().filter(matches).map(|&(at, _)| at).collect()
        };
        let named = schemes.iter().map(|scheme| scheme.map(columns));
        named.filter(|[x, y]: &Named| !x.is_empty() && !y.is_empty() && x != y).collect()
    };
    let tiers = [(&COMMON, true), (&RARER, true), (&COMMON, false), (&RARER, false)];
    let found = tiers.iter().map(|&(schemes, whole)| by(schemes, whole)).find(|named| !named.is_empty());
    found.unwrap_or_else(|| {
        mixed_degrees(&folded).or_else(|| twins(&folded)).or_else(|| initials(header)).into_iter().collect()
    })
}

fn folded_names(header: &[Cow<str>]) -> Vec<(usize, String)> {
    let may_be_name =
        |name: &str| name.len() <= NAME_BYTES && name.chars().any(|c| c.is_alphabetic() && c != 'e');
    header
        .iter()
        .enumerate()
        .filter(|(_, name)| may_be_name(name))
        .map(|(at, name)| (at, fold(name)))
        .collect()
}

fn degree_words(axis: usize) -> impl Iterator<Item = &'static str> {
    DEGREES[axis].iter().chain(MORE_DEGREES[axis]).copied()
}

/// Degrees in any two languages, as in `Lat` and `Longitud`.
fn mixed_degrees(folded: &[(usize, String)]) -> Option<Named> {
    let [x, y]: Named = [0, 1].map(|axis| {
        let is_named = |name: &str| has_word(name, DEGREES[axis]) || has_word(name, MORE_DEGREES[axis]);
        folded.iter().filter(|(_, name)| is_named(name)).map(|&(at, _)| at).collect()
    });
    (!x.is_empty() && !y.is_empty() && x != y).then_some([x, y])
}

/// Names without breaks that differ only in the coordinate, as `INTPTLONG` and `INTPTLAT` do.
fn twins(folded: &[(usize, String)]) -> Option<Named> {
    let stems = |axis: usize| {
        folded.iter().flat_map(move |(at, name)| {
            degree_words(axis).filter_map(move |word| Some((name.split_once(word)?, *at)))
        })
    };
    let longitudes: HashMap<_, _> = stems(0).collect();
    if longitudes.is_empty() {
        return None;
    }
    let (x, y): (Vec<_>, Vec<_>) =
        stems(1).filter_map(|(stem, y)| Some((*longitudes.get(&stem)?, y))).unzip();
    let mut named = [x, y];
    named.iter_mut().for_each(Vec::dedup);
    Some(named).filter(|[x, _]| !x.is_empty())
}

/// A surveyor's `E` and `N`, side by side.
fn initials(header: &[Cow<str>]) -> Option<Named> {
    let column = |initial: &str| {
        let is_initial = |name: &Cow<str>| {
            name.split(['(', '[']).next().is_some_and(|it| it.trim().eq_ignore_ascii_case(initial))
        };
        header.iter().position(is_initial)
    };
    let (x, y) = (column("e")?, column("n")?);
    (x.abs_diff(y) == 1).then(|| [vec![x], vec![y]])
}

/// Whether the first name is a longitude's and the second a latitude's.
pub(super) fn are_degrees(names: [&str; 2]) -> bool {
    let folded = folded_names(&names.map(Cow::Borrowed));
    let is_in_order = |[x, y]: Named| x.contains(&0) && y.contains(&1);
    mixed_degrees(&folded).or_else(|| twins(&folded)).is_some_and(is_in_order)
}

/// Whether the latitude comes first in a text that mentions both. In a name such as `latlng`, they need
/// not be `whole_words`.
pub(super) fn latitude_is_first(text: &str, whole_words: bool) -> Option<bool> {
    let folded = fold(text);
    let [x, y] = [0, 1].map(|axis| match whole_words {
        true => folded.split(' ').position(|word| degree_words(axis).any(|it| it == word)),
        false => degree_words(axis).filter_map(|word| folded.find(word)).min(),
    });
    Some(y? < x?)
}

/// The likeliest column of ids among those that are `free`.
pub(in crate::read) fn id_column(header: &[Cow<str>], free: impl Fn(usize) -> bool) -> Option<usize> {
    let rank = |name: &str| {
        let letters = fold(name).replace(' ', "");
        let known = IDS
            .iter()
            .position(|&id| id == letters)
            .filter(|_| !name.contains(|c: char| c.is_ascii_digit()))?;
        Some((!name.eq_ignore_ascii_case(IDS[known]) && known < 2, known))
    };
    let ranked = (0..header.len()).filter(|&at| free(at)).filter_map(|at| Some((rank(&header[at])?, at)));
    // Further right, `zone_id` is more often the id of something else.
    let first = header.first().filter(|name| free(0) && mentions(name, &["id", "name"])).map(|_| 0);
    ranked.min().map(|(_, at)| at).or(first)
}

/// The columns called `name`: exactly so, or else in another case.
pub(super) fn columns_called(header: &[Cow<str>], name: &str) -> Vec<usize> {
    let name = name.trim();
    let exact: Vec<usize> = (0..header.len()).filter(|&at| header[at] == name).collect();
    if !exact.is_empty() {
        return exact;
    }
    (0..header.len()).filter(|&at| header[at].to_lowercase() == name.to_lowercase()).collect()
}

/// The column that the user means by `column`. `header` is empty if the table has none.
pub(super) fn resolve(column: &str, header: &[Cow<str>], width: usize) -> Result<usize> {
    if let Some(position) = column_position(column, width)? {
        return Ok(position);
    }
    let name = quoted(column);
    Err(ReadError::new(match columns_called(header, column)[..] {
        [only] => return Ok(only),
        [] if header.is_empty() => format!("there is no header with a column {name}; give a position from 1"),
        [] => format!("there is no column {name}; the header has {}", list(header, 0..header.len())),
        _ => format!("several columns are called {name}; give a position from 1"),
    }))
}

/// Columns for a message: by name where they have one, else by position.
pub(super) fn list(header: &[Cow<str>], columns: impl IntoIterator<Item = usize>) -> String {
    let name = |at: usize| match header.get(at) {
        Some(name) if !name.is_empty() => quoted(name),
        _ => (at + 1).to_string(),
    };
    let mut names: Vec<String> = columns.into_iter().take(21).map(name).collect();
    if let Some(last) = names.get_mut(20) {
        *last = "...".into();
    }
    names.join(", ")
}
