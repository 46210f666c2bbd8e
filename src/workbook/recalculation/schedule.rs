//! The order of calculation.
//!
//! A formula is tried in reading order. If it reads a cell that is not calculated yet, it waits on a stack for that
//! cell's formula and is tried again. So the order follows what formulas really read, through OFFSET and INDIRECT too.

use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind};

use anyhow::{Result, bail};
use formualizer::{ExcelError, ExcelErrorKind, LiteralValue};

use super::findings::Recalculation;
use super::ledger::{Input, Ledger};
use super::placement::Placement;
use super::stored::{Repeats, SOLVERS, Source};
use crate::workbook::Workbook;
use crate::workbook::address::{Area, SheetArea};
use crate::workbook::cell_map::CellMap;
use crate::workbook::formula::warnings::Warnings;
use crate::workbook::formula::{AddIn, Evaluation, Evaluator, Obstacle, Prepared};
use crate::workbook::limits::check_cell_count;
use crate::workbook::sheet::{Formula, Layout};

/// The most times that a workbook is calculated because a spill has grown into cells that were already read.
const MAX_PASSES: usize = 100;

const CIRCULAR: &str = "it is part of a circular reference";

/// Puts `inputs` in the workbook and calculates it, calling `on_formula` as each formula is done.
pub fn recalculate(
    workbook: &mut Workbook,
    inputs: &[Input],
    add_in: AddIn,
    on_formula: &dyn Fn(),
) -> Result<Recalculation> {
    let source = Source::of(workbook);
    let mut tasks = Vec::new();
    for (sheet, formulas) in workbook.sheets().iter().map(|sheet| &sheet.formulas).enumerate() {
        let task = |(index, formula): (usize, &Formula)| Task {
            sheet,
            index,
            expected: formula.area,
            state: State::Waiting,
        };
        tasks.extend(formulas.iter().enumerate().map(task));
    }
    for _ in 0..MAX_PASSES {
        let mut pass = Pass::new(Ledger::new(workbook, source, inputs), &mut tasks, add_in);
        for task in 0..pass.tasks.len() {
            pass.calculate(task, on_formula)?;
        }
        if !pass.read_too_early() {
            return Ok(pass.ledger.close(pass.tasks.len(), pass.warnings));
        }
        pass.ledger.undo();
    }
    bail!("the sizes of its spills depend on each other, and do not settle in {MAX_PASSES} calculations")
}

/// One formula of the workbook.
struct Task {
    sheet: usize,
    index: usize,
    /// The range that it is expected to fill: the stored one, or the one that an earlier pass found.
    expected: Area,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    /// At this depth of the stack.
    Started(usize),
    Done,
}

/// A formula that is under way.
struct Frame {
    task: usize,
    formula: Prepared,
    /// The ranges that must be calculated before it goes on.
    awaited: Vec<SheetArea>,
    /// Once it is known that it cannot be calculated, it waits for its inputs only to tell whether it is stale.
    kept: Option<Kept>,
}

struct Kept {
    reason: String,
    /// What it shows if it has no stored value.
    error: ExcelErrorKind,
    inputs: Vec<SheetArea>,
}

impl Frame {
    fn keep(&mut self, reason: String, error: ExcelErrorKind, mut inputs: Vec<SheetArea>) {
        inputs.extend(&self.formula.ranges);
        self.awaited = inputs.clone();
        self.kept = Some(Kept { reason, error, inputs });
    }
}

enum Event {
    Read(SheetArea),
    /// A spill took more than the range that was expected of it.
    Grew {
        sheet: usize,
        from: [Area; 2],
        to: Area,
    },
}

struct Pass<'a> {
    ledger: Ledger<'a>,
    evaluator: Evaluator,
    tasks: &'a mut [Task],
    /// The task that will fill each cell that is not calculated yet.
    pending: CellMap<usize>,
    stack: Vec<Frame>,
    /// In order of time, for the sheets that have spills.
    events: Vec<Event>,
    has_spills: Vec<bool>,
    warnings: Warnings,
}

impl<'a> Pass<'a> {
    fn new(ledger: Ledger<'a>, tasks: &'a mut [Task], add_in: AddIn) -> Self {
        let sheets = ledger.workbook.sheets();
        let has_spills =
            sheets.iter().map(|it| it.formulas.iter().any(|it| it.layout == Layout::Spilled)).collect();
        let (pending, stack, events, warnings) = Default::default();
        let mut pass = Self {
            ledger,
            evaluator: Evaluator::new(add_in),
            tasks,
            pending,
            stack,
            events,
            has_spills,
            warnings,
        };
        for task in 0..pass.tasks.len() {
            pass.tasks[task].state = State::Waiting;
            for position in pass.claimed(task).into_iter().flat_map(Area::positions) {
                pass.pending.insert(pass.tasks[task].sheet, position, task);
            }
        }
        pass
    }

    fn formula(&self, task: usize) -> &Formula {
        let Task { sheet, index, .. } = self.tasks[task];
        &self.ledger.workbook.sheets()[sheet].formulas[index]
    }

    fn stored_range(&self, task: usize) -> SheetArea {
        SheetArea { sheet: self.tasks[task].sheet, area: self.formula(task).area }
    }

    /// The ranges whose cells a formula may change, as far as is known.
    fn claimed(&self, task: usize) -> [Area; 2] {
        [self.formula(task).area, self.tasks[task].expected]
    }

    /// Calculates a formula and all that it waits for.
    fn calculate(&mut self, task: usize, on_formula: &dyn Fn()) -> Result<()> {
        if self.tasks[task].state == State::Waiting {
            self.start(task);
        }
        on_formula();
        while let Some(frame) = self.stack.last_mut() {
            let Some(&range) = frame.awaited.last() else {
                self.advance();
                check_cell_count(self.ledger.changed_cells())?;
                continue;
            };
            let is_kept = frame.kept.is_some();
            let must_wait_for = |task: &usize| !is_kept || self.tasks[*task].state == State::Waiting;
            let next = self.pending.within(range).copied().find(must_wait_for);
            match next.map(|task| (task, self.tasks[task].state)) {
                None => drop(frame.awaited.pop()),
                Some((_, State::Started(depth))) => self.break_circle(depth),
                Some((task, _)) => self.start(task),
            }
        }
        Ok(())
    }

    fn start(&mut self, task: usize) {
        let Task { sheet, index, .. } = self.tasks[task];
        let workbook = &*self.ledger.workbook;
        let sheet = &workbook.sheets()[sheet];
        match guarded(|| self.evaluator.prepare(workbook, &sheet.name, &sheet.formulas[index]))
            .and_then(|it| it)
        {
            Ok(formula) => {
                self.tasks[task].state = State::Started(self.stack.len());
                self.stack.push(Frame { task, formula, awaited: Vec::new(), kept: None });
            }
            Err(reason) => {
                self.ledger.keep(
                    self.stored_range(task),
                    format!("{reason:#}"),
                    None,
                    ExcelError::new_value(),
                );
                self.finish(task, &[]);
            }
        }
    }

    /// Takes the next step with the last formula on the stack, which waits for nothing.
    fn advance(&mut self) {
        let Some(mut frame) = self.stack.pop() else { return };
        if let Some(Kept { reason, error, inputs }) = frame.kept {
            let own = self.stored_range(frame.task);
            self.ledger.keep(own, reason, Some(&inputs), ExcelError::new(error));
            if frame.formula.unrepeatable_function().is_some() {
                self.ledger.outdate_last(own);
            }
            return self.finish(frame.task, &inputs);
        }
        let Ledger { workbook, reasons, .. } = &self.ledger;
        match guarded(|| self.evaluator.recalculate(workbook, &frame.formula, &self.pending, reasons)) {
            Ok((Ok(evaluation), reads)) => return self.enter(&frame, &evaluation, &reads),
            Ok((Err(Obstacle::Pending(range)), _)) => frame.awaited.push(range),
            Ok((Err(obstacle), reads)) => {
                let is_function = matches!(obstacle, Obstacle::UnknownFunction(_));
                let error = if is_function { ExcelErrorKind::Name } else { ExcelErrorKind::Ref };
                frame.keep(obstacle.to_string(), error, reads);
            }
            Err(failure) => frame.keep(failure.to_string(), ExcelErrorKind::Value, Vec::new()),
        }
        self.stack.push(frame);
    }

    /// Deals with a formula that needs the one at `depth`, which in turn is waiting for it.
    fn break_circle(&mut self, depth: usize) {
        let Some(kept) = self.stack[depth..].iter().rposition(|frame| frame.kept.is_some()) else {
            // The last is settled first. It takes the inputs of the whole circle, and the others follow from it.
            let circle = &mut self.stack[depth..];
            let mut inputs = circle.iter().flat_map(|frame| frame.formula.ranges.clone()).collect();
            for frame in circle.iter_mut().rev() {
                frame.keep(CIRCULAR.to_owned(), ExcelErrorKind::Ref, mem::take(&mut inputs));
            }
            return;
        };
        // A kept formula does not need its inputs, so the circle is not a real one. It stops waiting for them.
        for frame in self.stack.drain(depth + kept + 1..) {
            self.tasks[frame.task].state = State::Waiting;
        }
        self.advance();
    }

    fn enter(&mut self, Frame { task, formula, .. }: &Frame, evaluation: &Evaluation, reads: &[SheetArea]) {
        let (own, claimed) = (self.stored_range(*task), self.claimed(*task));
        let result = Placement::new(self.formula(*task), &evaluation.value, |area| self.is_free(*task, area));
        self.finish(*task, reads);
        self.warnings.add(&formula.cell, &evaluation.calls);
        if !claimed.iter().any(|area| area.contains(result.area.last)) {
            self.events.push(Event::Grew { sheet: own.sheet, from: claimed, to: result.area });
        }
        self.tasks[*task].expected = result.area;
        let repeats = if !evaluation.calls.is_empty() || formula.unrepeatable_function().is_some() {
            Repeats::NotAtAll
        } else if formula.names_any(&SOLVERS).is_some() {
            Repeats::AsASolverDoes
        } else {
            Repeats::Closely
        };
        self.ledger.enter(own, result, reads, repeats);
    }

    /// Whether a formula's spill may take `area`.
    fn is_free(&self, task: usize, area: Area) -> bool {
        let SheetArea { sheet: index, area: stored } = self.stored_range(task);
        if stored.contains(area.last) {
            return true;
        }
        let sheet = &self.ledger.workbook.sheets()[index];
        let is_vacant = |position| {
            sheet.value(position) == LiteralValue::Empty
                && self
                    .pending
                    .get(index, position)
                    .is_none_or(|&other| !self.formula(other).area.contains(position))
        };
        area.positions().filter(|position| !stored.contains(*position)).all(is_vacant)
            && !sheet.closed_to_spills.iter().any(|closed| closed.overlaps(area))
    }

    fn finish(&mut self, task: usize, reads: &[SheetArea]) {
        let sheet = self.tasks[task].sheet;
        self.tasks[task].state = State::Done;
        for position in self.claimed(task).into_iter().flat_map(Area::positions) {
            if self.pending.get(sheet, position) == Some(&task) {
                self.pending.remove(sheet, position);
            }
        }
        self.events
            .extend(reads.iter().filter(|range| self.has_spills[range.sheet]).map(|it| Event::Read(*it)));
    }

    /// Whether a formula read a cell before a spill grew into it.
    fn read_too_early(&self) -> bool {
        let mut filled_later = CellMap::default();
        self.events.iter().rev().any(|event| match *event {
            Event::Read(range) => filled_later.has_any(range),
            Event::Grew { sheet, from, to } => {
                let new = to.positions().filter(|position| !from.iter().any(|area| area.contains(*position)));
                new.for_each(|position| filled_later.insert(sheet, position, ()));
                false
            }
        })
    }
}

/// Runs the engine, so that a panic in it costs only one formula.
fn guarded<T>(work: impl FnOnce() -> T) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).or_else(|_| bail!("the formula engine failed on it"))
}
