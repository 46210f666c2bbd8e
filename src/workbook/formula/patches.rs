//! A case for each of our patches of the engine. Once the engine gets one right by itself, its test fails:
//! delete the patch, and then the case.

use std::sync::Arc;

use formualizer::LiteralValue;
use formualizer::eval::function::Function;
use formualizer::eval::interpreter::Interpreter;
use formualizer::eval::traits::FunctionProvider;
use formualizer::eval::{CellRef, function_registry};

use super::context::Context;
use super::obstacle::FirstObstacle;
use super::values::{cells, to_value};
use super::{Evaluator, Reasons, native, syntax};
use crate::workbook::Workbook;
use crate::workbook::address::{Area, Position};
use crate::workbook::cell_map::CellMap;
use crate::workbook::sheet::{Formula, Layout, Sheet};

/// The patch, a formula in H3 that needs it, and Excel's value.
///
/// The values follow by Excel's rules from the cells of [`workbook`]. Those of loans and bonds are worked by hand.
const CASES: [(&str, &str, f64); 30] = [
    ("adapt: each value of a range", "SUMPRODUCT(LEN(C1:C3))", 9.0),
    ("adapt: the cell in line", "SUM(A1:A3*2)", 6.0),
    ("adapt: ROW of a range", "SUMPRODUCT(ROW(A1:A3))", 6.0),
    ("adapt: an array of choices", "SUMPRODUCT(CHOOSE({1,2},10,20))", 30.0),
    ("adapt: a range that ends in INDEX", "SUMPRODUCT(A1:INDEX(A1:A3,2)*2)", 6.0),
    ("adapt: 15 digits in a comparison", "IF(1.1*A3=3.3,1,0)", 1.0),
    ("adapt: 15 digits in text", "LEN(A1/10+0.2&\"\")", 3.0),
    ("adapt: text as a factor", "SUMPRODUCT(E1:E2,A1:A2)", 20.0),
    ("adapt: text as a date", "EDATE(\"2026-01-31\",1)", 46_081.0),
    ("adapt: text as a holiday", "WORKDAY(46052,1,\"2026-02-02\")", 46_056.0),
    ("adapt: an omitted branch", "LEN(\"a\"&IF(A1=1,,\"b\"))", 1.0),
    // 100 grows to 110 in one period, not two.
    ("adapt: only numbers", "IRR(D1:D3)", 0.1),
    ("resolve: several sheets", "SUM(One:Two!A1)", 41.0),
    ("resolve: a union", "SUM((A1,A3))", 4.0),
    ("resolve: the corners of whole columns", "INDEX(A:A,9)+1", 1.0),
    ("resolve: the sheet of a range's ends", "SUM(A1:INDEX(One!A1:A3,2))", 3.0),
    // 60 of a period's 182 days, at 50 a period.
    ("corrections: accrued", "ACCRINT(43831,44013,43891,0.1,1000,2,1)", 50.0 * 60.0 / 182.0),
    ("corrections: intersection", "_xlfn.SINGLE(A1:A3)", 3.0),
    // 210 at 10% is paid off by 110 now and 110 in a period, of which 10 is interest.
    ("corrections: loans, one period", "IPMT(0.1,2,2,210,0,1)", -10.0),
    // 231 is paid off by 133.1 twice, which leaves 121 after the first. A start of 1.5 means the second.
    ("corrections: loans, several periods", "CUMIPMT(0.1,2,231,1.5,2,0)", -12.1),
    ("corrections: lookup, spare rows", "LOOKUP(2.5,A1:A9,A1:A9)", 2.0),
    ("corrections: lookup, unsorted table", "VLOOKUP(\"USD\",{\"AUD\",1;\"USD\",2;\"EUR\",3},2)", 2.0),
    ("corrections: lookup, unsorted list", "MATCH(\"USD\",C1:C3)", 2.0),
    ("corrections: lookup, an error", "ERROR.TYPE(VLOOKUP(1/0,A1:A3,1))", 2.0),
    ("corrections: steps", "FLOOR(0.29,0.01)", 0.29),
    ("corrections: workdays", "IF(ISERROR(WORKDAY(46052,1,E2:E3)),1,0)", 1.0),
    ("corrections: not a number", "IFERROR(FV(-3,0.5,1),7)", 7.0),
    ("corrections: without reading", "ROWS(H1:H3)", 3.0),
    ("search: an error among the amounts", "IF(ISNA(SUMIF(A1:A3,\">1\",E1:E3)),1,0)", 1.0),
    ("search: a percentage as a bound", "COUNTIF(A1:A3,\">150%\")", 2.0),
];

const OWN_CELL: Position = Position { row: 2, column: 7 };

fn workbook() -> Workbook {
    use LiteralValue::{Empty, Error, Number, Text};
    let text = |text: &str| Text(text.to_owned());
    let columns = [
        (0, [Number(1.0), Number(2.0), Number(3.0)]),
        (2, [text("AUD"), text("USD"), text("EUR")]),
        (3, [Number(-100.0), Empty, Number(110.0)]),
        (4, [text("5"), Number(10.0), Error(formualizer::ExcelError::new_na())]),
    ];
    let cells = columns.into_iter().flat_map(|(column, values)| {
        (0..).zip(values).map(move |(row, value)| (Position { row, column }, value))
    });
    let mut workbook = Workbook::default();
    workbook.add_sheet(Sheet::new("One".to_owned(), cells.collect(), Vec::new())).unwrap();
    let other = vec![(Position::default(), Number(40.0))];
    workbook.add_sheet(Sheet::new("Two".to_owned(), other, Vec::new())).unwrap();
    workbook
}

/// The engine's own functions.
struct Unpatched;

impl FunctionProvider for Unpatched {
    fn get_function(&self, namespace: &str, name: &str) -> Option<Arc<dyn Function>> {
        function_registry::get(namespace, name).filter(|function| function.name() != "SINGLE")
    }
}

#[test]
fn each_patch_gives_excels_value_and_is_still_needed() {
    let (workbook, mut pending, mut faults) = (workbook(), CellMap::default(), Vec::new());
    pending.insert(0, OWN_CELL, 0);
    for (patch, text, expected) in CASES {
        let is_right = |value: &crate::Value| matches!(cells(value), [crate::Value::Number(number)] if (number - expected).abs() < 1e-9);
        let formula = Formula {
            text: text.into(),
            written_for: OWN_CELL,
            area: Area::cell(OWN_CELL),
            layout: Layout::Single,
        };
        let mut evaluator = Evaluator::new(|_| None);
        let prepared = evaluator.prepare(&workbook, "One", &formula).unwrap();
        let ours =
            evaluator.recalculate(&workbook, &prepared, &pending, &Reasons::default()).0.map(|it| it.value);
        if !ours.as_ref().is_ok_and(is_right) {
            faults.push(format!("{patch}: {text} gives {ours:?}"));
        }

        let obstacle = FirstObstacle::default();
        let context = Context::new(&workbook, &prepared, &Unpatched, &obstacle, Some(&pending));
        let own_cell = CellRef::new_absolute(0, OWN_CELL.row, OWN_CELL.column);
        let engines =
            Interpreter::new_with_cell(&context, "One", own_cell).evaluate_ast(&syntax::parse(text).unwrap());
        if is_right(&to_value(native::literal(engines))) && obstacle.get().is_none() {
            faults.push(format!("{patch}: the engine gets {text} right by itself"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// The engine asks for a function each time that it plans a call, so the count shows the work that `parts` saves.
#[test]
fn the_engine_still_plans_a_deep_formula_again_at_each_level() {
    struct Counting(std::sync::atomic::AtomicUsize);
    impl FunctionProvider for Counting {
        fn get_function(&self, namespace: &str, name: &str) -> Option<Arc<dyn Function>> {
            self.0.fetch_add(1, std::sync::atomic::Ordering::Relaxed);
            Unpatched.get_function(namespace, name)
        }
    }
    let (workbook, depth) = (workbook(), 20);
    let text = format!("{}1{}", "ABS(".repeat(depth), ")".repeat(depth));
    let formula = Formula {
        text: text.as_str().into(),
        written_for: OWN_CELL,
        area: Area::cell(OWN_CELL),
        layout: Layout::Single,
    };
    let prepared = Evaluator::new(|_| None).prepare(&workbook, "One", &formula).unwrap();
    let requests = |tree| {
        let (functions, obstacle) = (Counting(0.into()), FirstObstacle::default());
        let context = Context::new(&workbook, &prepared, &functions, &obstacle, None);
        let value =
            Interpreter::new(&context, "One").with_local_env(prepared.parts.clone()).evaluate_ast(tree);
        assert_eq!(to_value(native::literal(value)), 1.0.into());
        functions.0.into_inner()
    };
    let whole = syntax::parse(&text).unwrap();
    assert!(requests(&prepared.tree) < 15 * depth && requests(&whole) > depth * depth);
}
