//! Reading a curve or a history in one pass. Most are nothing but serials in order, each with a sound figure.

use std::ops::{Range, RangeInclusive};

use crate::market::Node;
use crate::time::Date;

/// Where the dates and figures are, and what a figure may be.
pub(crate) struct Series {
    pub rows: Range<usize>,
    /// The dates', then the figures'.
    pub columns: [usize; 2],
    pub figures: RangeInclusive<f64>,
}

impl Series {
    /// Takes each row's two numbers, with NaN for a cell that holds anything else. Returns the rows oldest first, or
    /// `None` unless every cell is sound and the dates are whole days that rise or fall throughout.
    #[inline(always)]
    pub fn read(&self, rows: impl DoubleEndedIterator<Item = [f64; 2]> + Clone) -> Option<Vec<Node>> {
        let ([first, _], [last, _]) = (rows.clone().next()?, rows.clone().next_back()?);
        if first <= last { self.rising(rows) } else { self.rising(rows.rev()) }
    }

    #[inline(always)]
    fn rising(&self, rows: impl Iterator<Item = [f64; 2]>) -> Option<Vec<Node>> {
        // Added to a serial, this puts the day in the upper half of a double's bits and the time of day in the lower.
        const SHIFT: f64 = (1 << 20) as f64;
        let bits = |serial: f64| (serial + SHIFT).to_bits();
        let [first, last] =
            [*Date::SUPPORTED.start(), *Date::SUPPORTED.end()].map(|date| bits(date.serial().into()));
        let (least, most) = (*self.figures.start(), *self.figures.end());
        let (mut previous, mut every_serial, mut is_sound) = (first - 1, 0, true);
        let mut nodes = Vec::new();
        nodes.extend(rows.map(|[serial, value]| {
            let serial = bits(serial);
            if serial <= previous {
                std::hint::cold_path();
                is_sound = false;
            }
            if !(least..=most).contains(&value) {
                std::hint::cold_path();
                is_sound = false;
            }
            (previous, every_serial) = (serial, every_serial | serial);
            Node {
                date: Date::from_serial(((serial >> 32) as i32).wrapping_sub((bits(0.0) >> 32) as i32)),
                value,
            }
        }));
        (is_sound && previous <= last && every_serial as u32 == 0).then_some(nodes)
    }
}
