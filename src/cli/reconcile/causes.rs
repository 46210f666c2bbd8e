//! The causes of breaks in words, and the breaks that share one.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::findings::{BookFindings, Explanation, Finding};
use crate::cli::display;

const NO_CAUSE: &str = "no cause found";

/// The cells of a group that are named. The rest are counted.
const CELLS_NAMED: usize = 8;

const MARGIN_DIGITS: usize = 3;

/// Breaks that one change would cure.
pub struct Group<'a> {
    /// The causes that fit every one of them. The unexplained breaks have none.
    pub causes: Vec<&'a str>,
    pub findings: Vec<&'a Finding>,
}

impl Group<'_> {
    pub fn title(&self) -> String {
        if self.causes.is_empty() { NO_CAUSE.to_owned() } else { agrees_if(&self.causes) }
    }

    pub fn cells(&self) -> String {
        let named: Vec<_> = self.findings.iter().take(CELLS_NAMED).map(|it| it.cell.to_string()).collect();
        match self.findings.len() - named.len() {
            0 => named.join(", "),
            others => format!("{} and {others} more", named.join(", ")),
        }
    }
}

/// One break's causes on one line, or else what is known of its size.
pub fn line(explanation: &Explanation) -> String {
    if !explanation.causes.is_empty() {
        return agrees_if(&Vec::from_iter(explanation.causes.iter().map(String::as_str)));
    }
    let mut line = NO_CAUSE.to_owned();
    if explanation.is_shortened {
        line += " in a shortened search";
    }
    if let Some(margin) = explanation.margin_bp {
        line += &format!("; worth {} bp of margin", display::number(margin, MARGIN_DIGITS));
    }
    if let Some(row) = explanation.first_row {
        line += &format!("; the table first differs in row {row}");
    }
    line
}

fn agrees_if(causes: &[&str]) -> String {
    format!("agrees if {}", causes.join("; or if "))
}

/// Puts each break under whichever of its causes fits the most breaks. The largest group is first, and the unexplained last.
pub fn groups(book: &BookFindings) -> Vec<Group<'_>> {
    // For each cause, the breaks that it fits and how early it was first met.
    let mut ranks: HashMap<&str, (usize, Reverse<usize>)> = HashMap::new();
    for cause in book.findings.iter().flat_map(|finding| &finding.explanation.causes) {
        let order = Reverse(ranks.len());
        ranks.entry(cause).or_insert((0, order)).0 += 1;
    }
    let (mut groups, mut indices) = (Vec::new(), HashMap::new());
    for finding in book.findings.iter().filter(|finding| finding.breaks()) {
        let own: Vec<&str> = finding.explanation.causes.iter().map(String::as_str).collect();
        let commonest = own.iter().copied().max_by_key(|cause| ranks[cause]);
        let index = *indices.entry(commonest).or_insert_with(|| {
            groups.push(Group { causes: own.clone(), findings: Vec::new() });
            groups.len() - 1
        });
        groups[index].causes.retain(|cause| own.contains(cause));
        groups[index].findings.push(finding);
    }
    groups.sort_by_key(|group| (group.causes.is_empty(), Reverse(group.findings.len())));
    groups
}
