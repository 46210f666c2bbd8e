//! Whether a workbook can do without FINCAD.

use std::fmt;

use super::findings::BookFindings;
use crate::cli::display::counted;

const UNLINK: &str = "To free them, open the workbook with FINCAD unloaded, so that each call shows the add-in's path, as in \
    'C:\\FINCAD\\fincad.xla'!aaFRN(...). Then find that path, from its first quote to the !, and replace it with nothing \
    throughout the workbook and its defined names. The file stores the path as [1]! or the like.";

pub enum Verdict {
    CanGo,
    /// No formula calls FINCAD.
    NotUsed,
    Needed(Vec<Obstacle>),
    Unread,
}

/// One thing that keeps FINCAD in a workbook.
pub struct Obstacle {
    /// Its name in JSON.
    pub kind: &'static str,
    pub count: usize,
    pub summary: String,
    /// What to do, or what it means, in whole sentences.
    pub advice: Option<String>,
}

impl Verdict {
    pub fn of(book: &BookFindings) -> Self {
        if book.refusal.is_some() {
            return Self::Unread;
        }
        let obstacle = |kind, count, noun, rest, advice| Obstacle {
            kind,
            count,
            summary: counted(count, noun) + rest,
            advice,
        };
        let lacking: Vec<_> = book
            .lacking
            .iter()
            .map(|(name, &calls)| format!("{name} ({})", counted(calls, "call")))
            .collect();
        let lacking =
            format!("The workbook still needs FINCAD for {}; these were not checked.", lacking.join(", "));
        let tally = book.tally();
        let mut obstacles = vec![
            obstacle("breaks", tally.breaking, "break", "", None),
            obstacle("unchecked", tally.unchecked, "unchecked formula", "", None),
            obstacle(
                "lacking",
                book.lacking.values().sum(),
                "call",
                " of a function that Floater lacks",
                Some(lacking),
            ),
            obstacle(
                "linked",
                book.linked_calls,
                "call",
                " linked to an .xla",
                Some(format!(
                    "Calls that are linked to an .xla would not reach Floater's legacy add-in. {UNLINK}"
                )),
            ),
        ];
        obstacles.retain(|obstacle| obstacle.count > 0);
        match obstacles.is_empty() {
            true if book.calls_fincad() => Self::CanGo,
            true => Self::NotUsed,
            false => Self::Needed(obstacles),
        }
    }

    pub fn obstacles(&self) -> &[Obstacle] {
        if let Self::Needed(obstacles) = self { obstacles } else { &[] }
    }

    /// The verdict, and then its advice.
    pub fn lines(&self) -> Vec<String> {
        let advice = self.obstacles().iter().filter_map(|obstacle| obstacle.advice.clone());
        [self.to_string()].into_iter().chain(advice).collect()
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::CanGo => out.write_str("FINCAD can go."),
            Self::NotUsed => out.write_str("No formula uses FINCAD."),
            Self::Unread => out.write_str("No verdict: it could not be read."),
            Self::Needed(obstacles) => {
                let listed: Vec<&str> = obstacles.iter().map(|it| it.summary.as_str()).collect();
                write!(out, "FINCAD cannot go yet: {}.", listed.join(", "))
            }
        }
    }
}
