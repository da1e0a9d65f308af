//! The words for coordinates and ids, as [`fold`](super::names::fold) leaves them.

/// The spellings of the first and the second coordinate, in one way to name them.
pub(super) type Scheme = [&'static [&'static str]; 2];

pub(super) const DEGREES: Scheme = [&["lon", "lng", "long", "longitude"], &["lat", "latitude"]];

#[rustfmt::skip]
pub(super) const MORE_DEGREES: Scheme = [
    &[
        "longitud", "longitudine", "longitudes", "langengrad", "laengengrad", "lange", "laenge", "lengtegraad",
        "lengte", "lengdegrad", "længdegrad", "langdgrad", "pituusaste", "długosc", "dlugosc", "delka",
        "hosszusag", "boylam", "bujur", "kinh đo", "долгота", "довгота", "μηκος", "الطول", "طول", "אורך",
        "देशांतर", "देशान्तर", "ลองจิจูด", "经度", "經度", "経度", "경도",
    ],
    &[
        "latitud", "latitudine", "latitudes", "breitengrad", "breite", "breedtegraad", "breedte", "breddegrad",
        "breddgrad", "leveysaste", "szerokosc", "sirka", "szelesseg", "enlem", "lintang", "vi đo", "широта",
        "πλατος", "العرض", "عرض", "רוחב", "अक्षांश", "ละติจูด", "纬度", "緯度", "위도",
    ],
];

/// Schemes that come before all others, so that a new word never changes how a table is read.
pub(super) const COMMON: [Scheme; 3] =
    [DEGREES, [&["x", "xcoord"], &["y", "ycoord"]], [&["easting", "east"], &["northing", "north"]]];

#[rustfmt::skip]
pub(super) const RARER: [Scheme; 3] = [
    MORE_DEGREES,
    [
        &["posx", "xpos", "coordx", "xcoordinate", "locx", "xloc", "midx", "centerx", "utmx", "xutm", "abscisse", "abscissa", "abscisa", "x坐标", "x座標"],
        &["posy", "ypos", "coordy", "ycoordinate", "locy", "yloc", "midy", "centery", "utmy", "yutm", "ordonnee", "ordinate", "ordenada", "y坐标", "y座標"],
    ],
    [
        &["eastings", "rechtswert", "ostwert", "ost", "este", "leste", "est", "oost", "øst"],
        &["northings", "hochwert", "nordwert", "nord", "norte", "noord"],
    ],
];

/// Whole names of a column of ids, the likeliest first, without spaces or punctuation.
#[rustfmt::skip]
pub(super) const IDS: &[&str] = &[
    "id", "name", "stopid", "designator", "refdes", "referencedesignator", "ref", "reference", "stationid",
    "siteid", "pointid", "nodeid", "ident", "identifier", "label", "point", "pointname", "pointno", "pointnumber",
    "pt", "station", "site", "node", "part", "custno", "code", "objectid", "fid", "nombre", "nom", "nome", "naam",
    "nazwa", "bezeichnung", "punktnummer", "название", "名称", "名前", "이름",
];

pub(super) const HEIGHTS: &[&str] = &["z", "zcoord", "posz", "zpos", "elevation", "elev", "altitude", "alt"];

/// Placement files give a part's centre, and also its reference point and first pad.
pub(super) const CENTRES: &[&str] = &["mid", "center", "centre"];
