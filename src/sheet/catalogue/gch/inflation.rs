//! The functions for inflation-linked bonds.

use super::blotter::Blotter;
use super::bond::{BondKind, Bonds, OneBond};
use super::linker::LinkerTerms;
use super::params::{NOMINAL, PRICES, RISK_FIGURES, Risk, YROUND};
use super::tables::payments;
use crate::error::Result;
use crate::instrument::bond::YIELD_RANGE;
use crate::instrument::linker::{Linker, LinkerPricing};
use crate::market::{Cpi, Rate};
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::common::{D_S, PRICE_TYPE};
use crate::sheet::catalogue::flow_table::Column;
use crate::sheet::param::Param;
use crate::sheet::read::{
    CpiTable, Dates, Each, Entries, INDEX_LEVELS, Many, Numbers, Optional, Place, Rates, Selection,
    Statistics,
};
use crate::sheet::{Choice, Value};
use crate::time::Date;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Figure {
    AllIn,
    Clean,
    Accrued,
    IndexRatio,
    Risk(Risk),
}

const fn risk(index: usize) -> (Choice, Figure) {
    (RISK_FIGURES[index].0, Figure::Risk(RISK_FIGURES[index].1))
}

const FIGURES: &[(Choice, Figure)] = &[
    (Choice::word("all_in", &["dirty"]), Figure::AllIn),
    (Choice::word("clean", &[]), Figure::Clean),
    (Choice::word("accrued", &["accrued interest"]), Figure::Accrued),
    (Choice::word("index_ratio", &["ratio"]), Figure::IndexRatio),
    risk(0),
    risk(1),
    risk(2),
    risk(3),
    risk(4),
    risk(5),
];
const REAL_YIELDS: Rates = Rates::new(YIELD_RANGE, 0.0005..0.3);
/// A higher yield than this is more likely a nominal one.
const HIGHEST_USUAL_REAL_YIELD: Rate = Rate(0.075);
const BUILT_IN_BASE: &str = "the built-in bond's";

pub(super) static LINKER: Param<OneBond<LinkerTerms>> = Param::required(
    "bond",
    "A code such as I2050, or a row of real terms in GCH_BOND's order.",
    OneBond::READER,
);
pub(super) static LINKERS: Param<Bonds<LinkerTerms>> = Param::required(
    "bond",
    "A code such as I2050, or a row of real terms in GCH_BOND's order, or a column of either.",
    Bonds::READER,
);
pub(super) static REAL_YLDS: Param<Each<Rates>> = Param::required(
    "yld",
    "Real yield as a decimal, such as 4.25%, or a column of them.",
    Each::new(REAL_YIELDS),
);
pub(super) static CPI: Param<CpiTable> = Param::required(
    "cpi",
    "Headline CPI: month, index. A month is any date in it, or text such as 2026-08.",
    CpiTable,
);
pub(super) static BASE_CPI: Param<Optional<Numbers>> = Param::optional(
    "base_cpi",
    "The bond's published base CPI, on the same base as cpi.",
    INDEX_LEVELS,
    BUILT_IN_BASE,
);
pub(super) static BASE_CPIS: Param<Optional<Each<Numbers>>> = Param::optional(
    "base_cpi",
    "The bond's published base CPI, on the same base as cpi, or a column of them.",
    Each::new(INDEX_LEVELS),
    BUILT_IN_BASE,
);
pub(super) static INFLATION: Param<Rates> = Param::or(
    "inflation",
    "The annual rate at which the index grows past its last month.",
    Rates::USUAL,
    || Rate::ZERO,
);
pub(super) static CPI_DATES: Param<Each<Dates>> =
    Param::required("date", "The settlement or payment date, or a column of them.", Each::new(Dates));
pub(super) static LINKER_STAT: Param<Statistics<Figure>> = Param::or(
    "stat",
    "all_in, clean, accrued, index_ratio, or any of GCH_RISK's; a list of them; or all.",
    Statistics::new(FIGURES),
    || Selection::only(Figure::AllIn),
);

/// The linkers of a call, row by row.
struct Linkers {
    blotter: Blotter<LinkerTerms>,
    cpi: Cpi,
    bases: Option<Many<f64>>,
}

impl Linkers {
    fn read(args: &Arguments) -> Result<Self> {
        Ok(Self { blotter: Blotter::of(args, &LINKERS)?, cpi: args.get(&CPI)?, bases: args.get(&BASE_CPIS)? })
    }

    fn bases(&self) -> (&str, &dyn Entries) {
        (BASE_CPIS.name, self.bases.as_ref().map_or(&Many::One(()), |bases| bases))
    }

    /// A blank in a column of bases leaves that row its built-in one.
    fn at(&self, args: &Arguments, row: Place, settlement: Date) -> Result<Linker> {
        let bases = self.bases.as_ref().filter(|bases| !bases.is_blank(row));
        let base = bases.map(|bases| bases.at(row, BASE_CPIS.name)).transpose()?;
        checked(args, self.blotter.bond(row)?, base, &self.cpi, settlement)
    }
}

/// The linker, with a warning if its base and the series seem to be on different base periods.
fn checked(
    args: &Arguments,
    terms: LinkerTerms,
    base: Option<f64>,
    cpi: &Cpi,
    settlement: Date,
) -> Result<Linker> {
    let linker = terms.with_base(base)?;
    args.warn(CPI.name, || {
        (linker.has_built_in_base && !cpi.is_likely_on_present_base()).then(|| {
            "the series may not be on the base of December 2024 = 100, as a built-in base CPI is; add that month to it."
                .into()
        })
    });
    args.warn(BASE_CPI.name, || {
        let (given, ratio) = (base?, linker.index_ratio(settlement, cpi).ok()?);
        match terms.base_cpi() {
            Some(built_in) if !linker.has_built_in_base && cpi.is_likely_on_present_base() => Some(format!(
                "on a series with December 2024 = 100 this bond's base CPI is {built_in}, not {given}; leave it out."
            )),
            _ => (ratio < 0.98).then(|| {
                format!("{given} gives an index ratio under 1; check that it is on the same base as the series.")
            }),
        }
    });
    Ok(linker)
}

pub(super) fn price(args: &Arguments) -> Result<Value> {
    let (linkers, yields) = (Linkers::read(args)?, args.get(&REAL_YLDS)?);
    args.warn(REAL_YLDS.name, || {
        yields.warning(|&yld| {
            (yld > HIGHEST_USUAL_REAL_YIELD && REAL_YIELDS.is_usual(yld))
                .then(|| format!("{yld} is high for a real yield; check that it is not a nominal one."))
        })
    });
    linkers.blotter.spill_statistics(
        &[(REAL_YLDS.name, &yields), linkers.bases()],
        &args.get(&LINKER_STAT)?,
        |settlement, row| {
            let linker = linkers.at(args, row, settlement.date)?;
            linker.at_yield(settlement.date, &linkers.cpi, yields.at(row, REAL_YLDS.name)?)
        },
        |pricing: &LinkerPricing, figure| {
            Ok(match figure {
                Figure::AllIn => pricing.all_in(),
                Figure::Clean => pricing.clean(),
                Figure::Accrued => pricing.accrued(),
                Figure::IndexRatio => pricing.index_ratio,
                Figure::Risk(risk @ (Risk::Delta | Risk::RandsPerPoint | Risk::SecondDifferential)) => {
                    risk.of(&pricing.real) * pricing.index_ratio
                }
                Figure::Risk(risk) => risk.of(&pricing.real),
            })
        },
    )
}

pub(super) fn implied_yield(args: &Arguments) -> Result<Value> {
    let (linkers, prices) = (Linkers::read(args)?, args.get(&PRICES)?);
    let (price_type, places) = (args.get(&PRICE_TYPE)?, args.get(&YROUND)? as u8);
    linkers.blotter.spill(&[(PRICES.name, &prices), linkers.bases()], |settlement, row| {
        let (date, cpi) = (settlement.date, &linkers.cpi);
        let linker = linkers.at(args, row, date)?;
        let all_in = price_type.all_in(prices.at(row, PRICES.name)?, linker.accrued(date, cpi)?);
        let yld = linker.yield_from_all_in(date, cpi, all_in, places)?;
        args.warn(PRICES.name, || {
            (yld > HIGHEST_USUAL_REAL_YIELD).then(|| {
                format!("it gives a real yield over {HIGHEST_USUAL_REAL_YIELD}; check that it includes the index ratio.")
            })
        });
        Ok(yld.0)
    })
}

pub(super) fn cash_flows(args: &Arguments) -> Result<Value> {
    let (terms, settlement, cpi) = (args.get(&LINKER)?, args.get(&D_S)?, args.get(&CPI)?);
    let linker = checked(args, terms, args.get(&BASE_CPI)?, &cpi, settlement)?;
    let (nominal, inflation) = (args.get(&NOMINAL)?, args.get(&INFLATION)?);
    args.warn(CPI.name, || {
        let (last, _) = cpi.months().last().filter(|_| !cpi.reaches(settlement))?;
        Some(format!("it ends in {last}, too early to price a trade on {settlement}; add any later months."))
    });
    let extras: [Column; _] = [
        ("Index ratio", &|line| (line.flow.notional / 100.0).into()),
        ("CPI", &|line| if line.flow.is_fixed { "published" } else { "projected" }.into()),
    ];
    payments(args, &linker.bond, &linker.projected_flows(settlement, &cpi, inflation)?, nominal, &extras)
}

pub(super) fn reference(args: &Arguments) -> Result<Value> {
    let (dates, cpi) = (args.get(&CPI_DATES)?, args.get(&CPI)?);
    dates.map(CPI_DATES.name, |date| cpi.reference(date).map(Value::Number))
}
