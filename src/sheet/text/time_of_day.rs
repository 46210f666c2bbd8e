//! Times of day as text: `14:30`, `14h30`, `2.30 p.m.`, `noon`.

use super::plain::plain;

const ZONES: [&str; 13] =
    ["z", "utc", "gmt", "sast", "cat", "ist", "bst", "cet", "cest", "est", "edt", "et", "hrs"];

/// Returns a time of day in hours. A time zone is ignored. A bare number is not a time.
pub(crate) fn parse_time(text: &str) -> Option<f64> {
    let text = plain(text)?.replace("a.m.", "am").replace("p.m.", "pm");
    let (text, is_military) = (without_zone(&text), text.ends_with("hrs"));
    if matches!(text, "noon" | "midday" | "12 noon" | "12:00 noon") {
        return Some(12.0);
    }
    let half_day = [("am", 0), ("pm", 12)]
        .into_iter()
        .find_map(|(suffix, hours)| Some((text.strip_suffix(suffix)?.trim_end(), hours)));
    let clock = half_day.map_or(text, |(clock, _)| clock);
    let parts: Vec<&str> = match clock.len() {
        4 if is_military && clock.is_ascii() && !clock.contains([':', '.']) => vec![&clock[..2], &clock[2..]],
        _ if clock.contains([':', 'h']) => clock.trim_end_matches('h').split([':', 'h']).collect(),
        _ if half_day.is_some() || is_military => clock.split('.').collect(),
        _ => return None,
    };
    let (hour, minute, second) = match parts[..] {
        [hour] => (hour, "00", "00"),
        [hour, minute] => (hour, minute, "00"),
        [hour, minute, second] => (hour, minute, second),
        _ => return None,
    };
    let (second, fraction) = second.split_once(['.', ',']).unwrap_or((second, ""));
    let hour = match half_day {
        Some((_, hours)) => figure_below(13, hour)? % 12 + hours,
        None => figure_below(24, hour)?,
    };
    let seconds = hour * 3600 + figure_below(60, minute)? * 60 + figure_below(60, second)?;
    is_digits(fraction).then(|| f64::from(seconds) / 3600.0)
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn figure_below(limit: u32, text: &str) -> Option<u32> {
    text.parse().ok().filter(|&figure| figure < limit && text.len() <= 2 && is_digits(text))
}

/// Takes off an offset such as `+02:00`, and then a zone's name.
fn without_zone(text: &str) -> &str {
    let is_offset =
        |tail: &str| (1..=5).contains(&tail.len()) && tail.split(':').all(is_digits) && tail != ":";
    let text = match text.rsplit_once(['+', '-']) {
        Some((time, offset)) if is_offset(offset) => time.trim_end(),
        _ => text,
    };
    let zone = ZONES.iter().filter(|zone| text.ends_with(**zone)).map(|zone| zone.len()).max();
    text[..text.len() - zone.unwrap_or(0)].trim_end()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_times_as_people_write_them() {
        for text in [
            "14:30",
            "14h30",
            "14H30",
            "2:30 PM",
            "2:30pm",
            "2.30 p.m.",
            "02:30:00 PM",
            "14:30:00.000Z",
            "14:30:00+02:00",
            "14:30 +0200",
            "14:30 SAST",
            "14:30 GMT+2",
            "1430 hrs",
        ] {
            assert_eq!(parse_time(text), Some(14.5), "{text}");
        }
        for (text, hours) in [("11am", 11.0), ("2 pm", 14.0), ("12 am", 0.0), ("Noon", 12.0), ("11h", 11.0)] {
            assert_eq!(parse_time(text), Some(hours), "{text}");
        }
        for text in ["14", "14.30", "25:00", "14:60", "14 pm", "1:2:3:4", "é:1", ":", "h", "+1:30"] {
            assert_eq!(parse_time(text), None, "{text}");
        }
    }
}
