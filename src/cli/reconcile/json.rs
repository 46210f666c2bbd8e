//! A reconciliation as JSON.

use serde_json::{Value as Json, json};

use super::causes::{self, Group};
use super::findings::{BookFindings, Break, Finding, Tally};
use super::tolerance::Tolerance;
use super::verdict::{Obstacle, Verdict};
use crate::cli::display::to_json;

pub fn document(books: &[BookFindings], tolerance: Tolerance) -> String {
    let document = json!({
        "version": env!("CARGO_PKG_VERSION"),
        "tolerance": { "per_100": tolerance.per_hundred, "absolute": tolerance.absolute },
        "counts": counts(Tally::of_books(books)),
        "workbooks": Vec::from_iter(books.iter().map(workbook)),
    });
    format!("{document:#}\n")
}

fn counts(tally: Tally) -> Json {
    json!({
        "formulas": tally.formulas(),
        "agree": tally.agreeing,
        "break": tally.breaking,
        "unchecked": tally.unchecked,
        "cells_compared": tally.cells_compared,
    })
}

fn workbook(book: &BookFindings) -> Json {
    let verdict = Verdict::of(book);
    let obstacle = |it: &Obstacle| json!({ "kind": it.kind, "count": it.count, "summary": it.summary, "advice": it.advice });
    let group = |group: &Group| {
        let cells = Vec::from_iter(group.findings.iter().map(|finding| finding.cell.to_string()));
        json!({ "agrees_if": group.causes, "cells": cells })
    };
    json!({
        "path": book.name,
        "sha256": book.checksum,
        "verdict": match verdict {
            Verdict::CanGo => "can go",
            Verdict::NotUsed => "not used",
            Verdict::Needed(_) => "needed",
            Verdict::Unread => "unread",
        },
        "error": book.refusal,
        "obstacles": Vec::from_iter(verdict.obstacles().iter().map(obstacle)),
        "lacking": book.lacking,
        "counts": counts(book.tally()),
        "causes": Vec::from_iter(causes::groups(book).iter().map(group)),
        "breaks": Vec::from_iter(book.findings.iter().filter(|it| it.breaks()).map(breaking_formula)),
        "unchecked": Vec::from_iter(book.findings.iter().flat_map(unchecked_cells)),
        "notes": book.notes,
    })
}

fn breaking_formula(Finding { cell, functions, deal, comparison, explanation, .. }: &Finding) -> Json {
    let difference = |(found, per_hundred): (&Break, &Option<f64>)| {
        json!({
            "cell": found.cell.to_string(),
            "theirs": to_json(&found.theirs),
            "ours": to_json(&found.ours),
            "difference": found.difference(),
            "per_100": per_hundred,
            "reason": (!found.reason.is_empty()).then_some(&found.reason),
        })
    };
    json!({
        "cell": cell.to_string(),
        "function": functions,
        "deal": deal,
        "agrees_if": explanation.causes,
        "searched_in_full": !explanation.is_shortened,
        "margin_bp": explanation.margin_bp,
        "first_row": explanation.first_row,
        "differences": Vec::from_iter(comparison.breaks.iter().zip(&explanation.per_hundred).map(difference)),
    })
}

fn unchecked_cells(finding: &Finding) -> impl Iterator<Item = Json> {
    finding.comparison.unchecked.iter().map(|it| {
        json!({ "cell": it.cell.to_string(), "function": finding.functions, "deal": finding.deal, "reason": it.reason })
    })
}
