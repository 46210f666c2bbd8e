//! Excel calculates on several threads at once.

use std::sync::Barrier;
use std::thread;

use crate::host::{AddIn, Sheet, Value, example};

const THREADS: i32 = 8;

fn on_every_thread<T: Send>(work: impl Fn(i32) -> T + Sync) -> Vec<T> {
    let start = Barrier::new(THREADS as usize);
    thread::scope(|scope| {
        let (start, work) = (&start, &work);
        let spawn = |index| {
            scope.spawn(move || {
                start.wait();
                work(index)
            })
        };
        let threads: Vec<_> = (0..THREADS).map(spawn).collect();
        threads.into_iter().map(|thread| thread.join().unwrap()).collect()
    })
}

#[test]
fn eight_threads_give_the_same_bits_as_one() {
    let (add_in, sheet) = (AddIn::shared(), Sheet::fresh());
    let every_example = |row| -> Vec<Value> {
        let names = add_in.functions.iter().cycle().take(3 * add_in.functions.len());
        names
            .map(|function| add_in.call(sheet.cell(row, 0), &function.name, &example(&function.name)))
            .collect()
    };
    let together = on_every_thread(every_example);
    let alone = every_example(0);
    assert!(together.iter().all(|results| *results == alone));
}

#[test]
fn each_cell_keeps_its_own_reason_under_eight_threads() {
    let (add_in, sheet) = (AddIn::shared(), Sheet::fresh());
    on_every_thread(|column| {
        let mut arguments = example("GCH_AIP");
        let code = |row| format!("X{row}Y{column}");
        for row in 0..100 {
            arguments[0] = Value::text(&code(row));
            add_in.enter(sheet.cell(row, column), "GCH_AIP", &arguments);
        }
        for row in (0..100).step_by(2) {
            add_in.enter(sheet.cell(row, column), "GCH_AIP", &example("GCH_AIP"));
        }
        for row in 0..100 {
            let reason = add_in.why(sheet.cell(row, column));
            assert!(if row % 2 == 0 { reason.is_empty() } else { reason.contains(&code(row)) }, "{reason}");
        }
    });
}
