//! Random cells and ranges of every type, leaning towards the edges.

use fastrand::Rng;

use crate::host::Value;

#[rustfmt::skip]
const NUMBERS: &[f64] = &[
    0.0, -0.0, 1.0, -1.0, 2.0, 0.5, 7.5, 60.0, 100.0, 366.0, 367.0, 109_574.0, 109_574.999_999_999, 109_575.0,
    0.999_999_999_999_999_9, -0.999_999_999_999_999_9, 1e-9, 1e-100, 1e-300, 5e-324, 1e15, -1e15, 1e16, 1e300,
    2_147_483_647.0, -2_147_483_648.0, 4_294_967_296.0, 9.223_372_036_854_776e18,
    f64::MAX, f64::MIN, f64::MIN_POSITIVE, f64::INFINITY, f64::NEG_INFINITY, f64::NAN,
];

#[rustfmt::skip]
const WORDS: &[&str] = &[
    "", " ", "\u{a0}", "\0", "0", "1", "12", "31", "2027", "99999999999", "-", "/", ".", ",", ":", ";", "%", "(", ")",
    "e", "e308", "bp", "R", "€", "₹", "İ", "ß", "𝟘", "Jan", "Feb", "Fri", "T", "pm", "Z", "ZA", "all", "date", "rate",
    "R186", "Q/D", "act/360", "04/01/2027", "13/01/2027", "29-Feb", "31-Jan;31-Jul", "2027-02-15", "7,5%", "11:00",
];

pub fn pick<T: Clone>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.usize(..choices.len())].clone()
}

pub fn sign(rng: &mut Rng) -> f64 {
    if rng.u8(..4) == 0 { -1.0 } else { 1.0 }
}

pub fn number(rng: &mut Rng) -> f64 {
    match rng.u8(..6) {
        0 | 1 => pick(NUMBERS, rng),
        2 => f64::from_bits(rng.u64(..)),
        3 => rng.i32(-3..30).into(),
        4 => rng.i32(0..111_000).into(),
        _ => sign(rng) * 10_f64.powf(30.0 * rng.f64() - 15.0),
    }
}

pub fn text(rng: &mut Rng) -> Value {
    match rng.u8(..20) {
        0 => Value::Text(
            vec![pick(&[b'9'.into(), b' '.into(), b'a'.into(), 0xD83D, 0x20AC], rng); 32_767].into(),
        ),
        1 | 2 => Value::Text((0..rng.u8(1..20)).map(|_| rng.u16(..)).collect()),
        3 => Value::Text((0..rng.u8(1..4)).map(|_| rng.u16(0xD800..0xE000)).collect()),
        _ => Value::text(&(0..rng.u8(1..6)).map(|_| pick(WORDS, rng)).collect::<String>()),
    }
}

pub fn cell(rng: &mut Rng) -> Value {
    match rng.u8(..12) {
        0 => Value::Nil,
        1 => Value::Bool(rng.bool()),
        2 => Value::Error(pick(&[0, 7, 15, 23, 29, 36, 42, 43, 45, 46, 49, 50], rng)),
        3 => Value::Integer(pick(&[0, 1, -1, 46_433, i32::MAX, i32::MIN], rng)),
        4..=7 => text(rng),
        _ => Value::Number(number(rng)),
    }
}

pub fn argument(rng: &mut Rng) -> Value {
    match rng.u8(..8) {
        0 => Value::Missing,
        1 | 2 => {
            let (rows, columns, blanks) = (rng.usize(1..9), rng.usize(1..9), rng.u8(..));
            Value::array(
                columns,
                (0..rows * columns).map(|_| if rng.u8(..) < blanks { Value::Nil } else { cell(rng) }),
            )
        }
        _ => cell(rng),
    }
}
