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
    /// `None` unless every cell is sound and the dates rise or fall throughout.
    #[inline(always)]
    pub fn read(&self, rows: impl DoubleEndedIterator<Item = [f64; 2]> + Clone) -> Option<Vec<Node>> {
        let ([first, _], [last, _]) = (rows.clone().next()?, rows.clone().next_back()?);
        if first <= last { self.rising(rows) } else { self.rising(rows.rev()) }
    }

    #[inline(always)]
    fn rising(&self, rows: impl Iterator<Item = [f64; 2]>) -> Option<Vec<Node>> {
        let (mut previous, mut is_sound) = (*Date::SUPPORTED.start() - 1, true);
        let (least, most) = (*self.figures.start(), *self.figures.end());
        let mut nodes = Vec::new();
        nodes.extend(rows.map(|[serial, value]| {
            let date = Date::from_serial(serial as i32);
            if !(date > previous && value >= least && value <= most) {
                std::hint::cold_path();
                is_sound = false;
            }
            previous = date;
            Node { date, value }
        }));
        (is_sound && previous <= *Date::SUPPORTED.end()).then_some(nodes)
    }
}
