//! Opening and closing. The host itself holds each registration to Excel's rules.

use std::collections::HashSet;

use floater::{ArgumentKind, functions};

use crate::host::{AddIn, Request, Sheet, Status, Value, error, example, with_workbook};

const STANDARD: &str = r"C:\Add-ins\floater64.xll";

fn price(add_in: &AddIn) -> Value {
    add_in.call(Sheet::fresh().cell(0, 0), "GCH_AIP", &example("GCH_AIP"))
}

/// The all-in price in Example 1 of the GCH specification.
const PUBLISHED_PRICE: Value = Value::Number(133.54709);

#[test]
fn every_function_is_registered_once_with_all_its_help() {
    let registered = &AddIn::shared().functions;
    let names: HashSet<String> = registered.iter().map(|function| function.name.to_uppercase()).collect();
    assert_eq!((registered.len(), names.len()), (functions().len(), functions().len()));
    for (registration, function) in registered.iter().zip(functions()) {
        assert_eq!((&*registration.name, &*registration.help), (function.name(), function.help()));
        assert!(registration.category.starts_with("Floater"), "{registration:?}");
        for (index, argument) in function.arguments().enumerate() {
            let help = &registration.argument_help[index];
            assert_eq!(registration.argument_names[index], argument.name());
            assert_eq!(&registration.types[index..=index] == "U", argument.kind() == ArgumentKind::Reference);
            assert!(!argument.help().is_empty() && help.contains(argument.help()), "{function:?}: {help}");
            assert_eq!(help.starts_with("Optional"), argument.is_optional(), "{function:?}: {help}");
            if let Some(default) = argument.default() {
                assert!(help.ends_with(&format!("{default}.")), "{function:?} has clipped help: {help}");
            }
        }
    }
}

#[test]
fn only_a_file_whose_own_name_says_legacy_takes_fincads_names() {
    for (path, expected) in [
        (STANDARD, 0),
        (r"C:\legacy\floater64.xll", 0),
        ("/srv/legacy add-ins/floater64.xll", 0),
        (r"C:\Add-ins\floater-legacy32.xll", 47),
        (r"\\server\Zürich\Floater LEGACY (2).XLL", 47),
        ("legacy.xll", 47),
    ] {
        let registered = AddIn::load(path).functions;
        let legacy = registered.iter().filter(|function| function.name.starts_with("aa")).count();
        assert_eq!((legacy, registered.len() - legacy), (expected, functions().len() - 47), "{path}");
    }
}

/// Excel closes its add-ins before it asks to save, and the user may then cancel the quit.
#[test]
fn it_works_after_a_close_and_opens_again() {
    let add_in = AddIn::load(STANDARD);
    for _ in 0..2 {
        assert_eq!(add_in.run("xlAutoClose", STANDARD).0, 1);
        assert_eq!(price(&add_in), PUBLISHED_PRICE);
        assert_eq!(add_in.run("xlAutoOpen", STANDARD), (1, add_in.functions.clone()));
        assert_eq!(price(&add_in), PUBLISHED_PRICE);
    }
}

fn take_alerts() -> Vec<String> {
    with_workbook(|book| std::mem::take(&mut book.alerts))
}

#[test]
fn a_refused_function_is_named_to_the_user_and_spoils_no_other() {
    let all = AddIn::load(STANDARD).functions.len();
    assert_eq!(take_alerts(), [""; 0]);
    with_workbook(|book| book.refused_names = vec!["FRN_CF", "CRV_DF"]);
    let add_in = AddIn::load(STANDARD);
    assert_eq!((add_in.functions.len(), price(&add_in)), (all - 2, PUBLISHED_PRICE));
    assert_eq!(
        take_alerts(),
        ["Excel refused 2 of Floater's functions, which will show #NAME?: FRN_CF, CRV_DF."]
    );
}

/// After xlretAbort the add-in may ask for nothing more, not even an alert.
#[test]
fn opening_gives_1_whatever_is_refused() {
    let add_in = AddIn::shared();
    for request in [Request::AddInPath, Request::Register] {
        for (status, alerts) in [(Status::Failed, 1), (Status::ErrorValue, 1), (Status::Abort, 0)] {
            with_workbook(|book| book.refusals = vec![(request, status)]);
            assert_eq!(add_in.run("xlAutoOpen", STANDARD), (1, Vec::new()), "{request:?} {status:?}");
            assert_eq!(take_alerts().len(), alerts, "{request:?} {status:?}");
        }
    }
}

#[test]
fn each_file_has_its_own_name_in_the_add_ins_dialog() {
    let (add_in, name) = (AddIn::shared(), concat!("Floater ", env!("CARGO_PKG_VERSION")));
    for action in [Value::Number(1.0), Value::Integer(1)] {
        assert_eq!(add_in.manager_info(STANDARD, action.clone()).expect_text(), name);
        let legacy = add_in.manager_info(r"C:\Add-ins\floater-legacy64.xll", action).expect_text();
        assert_eq!(legacy, format!("{name} legacy, with FINCAD's names"));
    }
    assert_eq!(add_in.manager_info(STANDARD, Value::Number(2.0)), Value::Error(error::VALUE));
    with_workbook(|book| book.refusals = vec![(Request::AddInPath, Status::Failed)]);
    assert_eq!(add_in.manager_info(STANDARD, Value::Number(1.0)).expect_text(), name);
}
