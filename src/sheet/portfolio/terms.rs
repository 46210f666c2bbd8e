//! The types of holding, and reading one's terms as the arguments of its type's own function.

use std::borrow::Cow;

use super::columns::{self, Headed, Named};
use super::curves::Form;
use super::fixings::CPI;
use super::marks::TradesOn;
use super::series::name_of;
use crate::cashflow::CashFlows;
use crate::error::{Error, Result};
use crate::instrument::Instrument;
use crate::instrument::besa::BesaNote;
use crate::instrument::bond::{Bond, built_in_bond};
use crate::instrument::frb::FrbBond;
use crate::instrument::government_notes::government_note;
use crate::instrument::leg::FloatingLeg;
use crate::instrument::linker::{Linker, built_in_linker};
use crate::instrument::money_market::MoneyMarketNote;
use crate::instrument::ncd::Ncd;
use crate::instrument::overnight::OvernightNote;
use crate::market::Market;
use crate::sheet::arguments::Arguments;
use crate::sheet::catalogue::{besa, fincad, frb, gch, money_market, ncd, overnight};
use crate::sheet::input::{Cell, Input, Text};
use crate::sheet::read::{Choice, INDEX_LEVELS, INTERPOLATIONS, PAYMENTS_A_YEAR, Row, Switch, in_plain_form};
use crate::sheet::signature::Signature;
use crate::sheet::text::Key;
use crate::sheet::warnings::Warnings;
use crate::time::{Date, Frequency};

/// The spread that ISDA adds to compounded ZARONIA in place of three-month JIBAR.
const QUARTERLY_ADJUSTMENT: f64 = 0.001_619;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Bond,
    Linker,
    Bill,
    Ncd,
    JibarNote,
    MoneyMarketNote,
    FallbackNote,
    OvernightNote,
    Frb,
    FloatingNote,
}

#[rustfmt::skip]
pub(super) const KINDS: Switch<Kind> = Switch::new(&[
    (Choice::word("bond", &["fixed", "fixed bond", "fixed rate bond", "nominal bond", "government bond"]), Kind::Bond),
    (Choice::word("linker", &["ILB", "inflation-linked", "inflation-linked bond", "CPI bond"]), Kind::Linker),
    (Choice::word("bill", &["T-bill", "Treasury bill", "TB"]), Kind::Bill),
    (Choice::word("ncd", &["certificate of deposit", "negotiable certificate of deposit", "CD"]), Kind::Ncd),
    (Choice::word("jibar note", &["JIBAR FRN", "BESA note", "BESA FRN"]), Kind::JibarNote),
    (Choice::word("money-market note", &["money-market FRN", "MMS note", "MM note"]), Kind::MoneyMarketNote),
    (Choice::word("fallback note", &["fallback", "fallback FRN"]), Kind::FallbackNote),
    (Choice::word("overnight note", &["overnight", "overnight FRN", "RFR note", "RFR FRN", "ZARONIA note", "ZARONIA FRN"]), Kind::OvernightNote),
    (Choice::word("frb", &["floating rate bond"]), Kind::Frb),
    (Choice::word("floating note", &[]), Kind::FloatingNote),
]);

impl Kind {
    pub fn name(self) -> &'static str {
        KINDS.choices[self as usize].0.name()
    }

    pub fn trades_on(self) -> TradesOn {
        if matches!(self, Self::Bond | Self::Linker | Self::Bill | Self::Ncd) {
            TradesOn::Yield
        } else {
            TradesOn::Spread
        }
    }

    /// The function whose arguments are its terms.
    pub fn signature(self) -> &'static Signature {
        static SIGNATURES: once_cell::sync::Lazy<[&Signature; 8]> = once_cell::sync::Lazy::new(|| {
            columns::PRICERS
                .map(|name| &crate::sheet::function(name).expect("each is in the catalogue").signature)
        });
        SIGNATURES[match self {
            Self::Bond | Self::Linker => 0,
            Self::Bill | Self::Ncd => 1,
            note => note as usize - 2,
        }]
    }

    /// The type that a built-in code brings.
    pub fn of_code(code: &str) -> Option<Self> {
        let key = Key::of(Text::Utf8(code));
        built_in_bond(key.as_bytes())
            .map(|_| Self::Bond)
            .or_else(|| built_in_linker(key.as_bytes()).map(|_| Self::Linker))
    }
}

pub(super) enum Terms {
    Bond(Bond),
    Linker(Linker),
    Ncd(Ncd),
    Besa(BesaNote),
    MoneyMarket(MoneyMarketNote),
    Overnight(OvernightNote),
    Frb(FrbBond),
    /// Boxed, since it is much the largest and every line would have its size.
    Leg(Box<FloatingLeg>),
}

impl Terms {
    pub fn instrument(&self) -> &dyn Instrument {
        match self {
            Self::Bond(bond) => bond,
            Self::Linker(linker) => linker,
            Self::Ncd(ncd) => ncd,
            Self::Besa(note) => note,
            Self::MoneyMarket(note) => note,
            Self::Overnight(note) => note,
            Self::Frb(bond) => bond,
            Self::Leg(leg) => &**leg,
        }
    }

    /// Gives `args` the warnings that the type's own function would give about these flows.
    pub fn check_flows(&self, args: &Arguments, market: &Market, flows: &CashFlows) {
        match self {
            Self::Besa(note) => besa::check_flows(args, note, flows),
            Self::MoneyMarket(_) => money_market::check_flows(args, flows),
            Self::Overnight(note) => overnight::bodies::check_flows(args, note, market, flows),
            Self::Leg(leg) => leg
                .periods(market)
                .iter()
                .for_each(|periods| fincad::deal::check_leg(args, leg, periods, market.settlement)),
            _ => {}
        }
    }
}

/// The names of the market data that a line reads.
pub(super) struct Needs {
    /// `None` for a line that is priced with no curve and names none for its risk.
    pub curve: Option<Cow<'static, str>>,
    pub form: Form,
    pub forward_curve: Option<String>,
    pub term_rates: Option<Cow<'static, str>>,
    pub overnight_rates: Option<&'static str>,
    pub cpi: Option<&'static str>,
}

/// For each type, the column that gives each of its function's arguments. It is worked out once for a table.
pub(super) struct Plan([Vec<Vec<usize>>; 10]);

impl Plan {
    pub fn new(table: &Headed) -> Self {
        let fields = |argument: &str| {
            let given =
                columns::all().iter().enumerate().filter(|&(field, column)| column.gives(field, argument));
            given.map(|(field, _)| field).filter(|&field| table.rows.column(field).is_some()).collect()
        };
        Self(std::array::from_fn(|kind| {
            KINDS.choices[kind].1.signature().params.iter().map(|param| fields(param.name())).collect()
        }))
    }
}

/// One row as a call of its type's function.
struct Call<'a> {
    signature: &'static Signature,
    inputs: Vec<Input<'a>>,
}

impl<'a> Call<'a> {
    fn of(kind: Kind, plan: &Plan, row: &Row<'a>) -> Result<Self> {
        let signature = kind.signature();
        let input = |(param, fields): (&&dyn crate::sheet::param::AnyParam, &Vec<usize>)| {
            let Some(&field) = fields.iter().find(|&&field| !row.cell(field).is_empty()) else {
                return Ok(Input::OMITTED);
            };
            in_plain_form(row.cell(field), param.kind(), row.style(field))
                .map(Input::Cell)
                .map_err(|error| error.at(param.name()))
        };
        let mut inputs = Vec::with_capacity(signature.params.len());
        for argument in signature.params.iter().zip(&plan.0[kind as usize]) {
            inputs.push(input(argument)?);
        }
        Ok(Self { signature, inputs })
    }

    /// Gives an argument a value, if the function has it and the row left it blank.
    fn default(&mut self, argument: &str, cell: Cell<'a>) {
        let position = self.signature.params.iter().position(|param| param.name() == argument);
        if let Some(input) =
            position.map(|position| &mut self.inputs[position]).filter(|input| input.is_empty())
        {
            *input = Input::Cell(cell);
        }
    }

    fn default_date(&mut self, argument: &str, date: Date) {
        self.default(argument, Cell::Number(date.serial().into()));
    }

    fn args<'c>(&'c self, warnings: &'c Warnings) -> Arguments<'c> {
        Arguments { signature: self.signature, inputs: &self.inputs, warnings: Some(warnings) }
    }
}

/// Reads a row's terms. `code` is a built-in code, or else is passed over. Errors start with an argument's name.
pub(super) fn read(
    kind: Kind,
    code: &str,
    table: &Headed,
    plan: &Plan,
    row: &Row,
    warnings: &Warnings,
) -> Result<(Terms, Needs)> {
    let (mut call, key) = (Call::of(kind, plan, row)?, Key::of(Text::Utf8(code)));
    let name = |field| {
        let name = Some(table.text(row, field)?).filter(|text| !text.is_empty()).map(|text| name_of(&text));
        Ok::<_, Error>(name.filter(|name| !name.is_empty()))
    };
    let frequency = || table.optional(row, Named::Frequency, |field| row.read(field, &PAYMENTS_A_YEAR));
    let (index, curve) = (name(Named::Index)?.map(Cow::Owned), name(Named::Curve)?.map(Cow::Owned));
    let mut needs = Needs {
        curve,
        form: Form::AsGiven,
        forward_curve: None,
        term_rates: None,
        overnight_rates: None,
        cpi: None,
    };
    if let Some(note) = government_note(key.as_bytes()).filter(|_| kind.trades_on() == TradesOn::Spread) {
        ["d_issue", "d_last_reset", "d_e"]
            .into_iter()
            .for_each(|argument| call.default_date(argument, note.issue));
        ["d_m", "d_t"].into_iter().for_each(|argument| call.default_date(argument, note.maturity));
        ["issue_sprd", "mgn_reset"]
            .into_iter()
            .for_each(|argument| call.default(argument, Cell::Number(note.margin.0)));
        if note.pays_on_month_ends {
            call.default("d_rul", Cell::Text(Text::Utf8("end of month following")));
        }
    }
    let jibar = |index: Option<Cow<'static, str>>| match index {
        Some(index) if !index.contains("JIBAR") => Err(Error::unreadable(format!(
            "index: a {} pays JIBAR, not {index}; correct the index or the type.",
            kind.name()
        ))),
        index => Ok(index.unwrap_or(Cow::Borrowed("JIBAR"))),
    };
    let terms = match kind {
        Kind::Bond | Kind::Linker => {
            if frequency()?.is_some_and(|frequency| frequency != Frequency::SemiAnnual) {
                return Err(Error::unreadable(
                    "freq: the GCH formula is for two coupons a year; correct the frequency or the type.",
                ));
            }
            let (fixed, linker) = (built_in_bond(key.as_bytes()), built_in_linker(key.as_bytes()));
            let known = fixed.map(|_| Kind::Bond).or(linker.map(|_| Kind::Linker));
            if let Some(other) = known.filter(|&other| other != kind) {
                return Err(Error::unreadable(format!(
                    "type: {code} is a {}; correct the type, or leave it blank.",
                    other.name()
                )));
            }
            let bond = bond(call, fixed.or(linker.map(|linker| linker.bond)), warnings)?;
            let base = table.optional(row, Named::BaseCpi, |field| row.read(field, &INDEX_LEVELS))?;
            needs.cpi = (kind == Kind::Linker).then_some(CPI);
            match (kind, linker, base) {
                (Kind::Bond, _, None) => Terms::Bond(bond),
                (Kind::Bond, ..) => {
                    return Err(Error::unreadable(
                        "base_cpi: a bond has none; give its type as linker, or clear it.",
                    ));
                }
                (_, Some(linker), base) => {
                    Terms::Linker(Linker { bond, ..base.map_or(linker, |base| linker.with_base(base)) })
                }
                (_, None, Some(base)) => Terms::Linker(Linker::new(bond, base)),
                (_, None, None) => {
                    return Err(Error::unreadable(
                        "base_cpi: a linker that is not built in needs one; give it.",
                    ));
                }
            }
        }
        Kind::Bill | Kind::Ncd => {
            // A bill's issue date is only for the record.
            let has_coupon = !row.cell(Named::Coupon as usize).is_empty_or_zero();
            match (kind, has_coupon) {
                (Kind::Bill, false) => Terms::Ncd(ncd::terms(&call.args(&Warnings::default()))?),
                (Kind::Ncd, true) => Terms::Ncd(ncd::terms(&call.args(warnings))?),
                (Kind::Bill, true) => {
                    return Err(Error::unreadable(
                        "rate: a bill pays no interest; give its type as ncd, or clear it.",
                    ));
                }
                _ => {
                    return Err(Error::unreadable(
                        "rate: a certificate needs its interest rate; give it, or give its type as bill.",
                    ));
                }
            }
        }
        Kind::JibarNote | Kind::MoneyMarketNote => {
            needs.curve.get_or_insert(Cow::Borrowed("JIBAR"));
            needs.term_rates = Some(jibar(index)?);
            if kind == Kind::JibarNote {
                needs.form = Form::QuarterlyRates;
                Terms::Besa(besa::terms(&call.args(warnings))?)
            } else {
                needs.form = Form::SimpleRates;
                Terms::MoneyMarket(money_market::terms(&call.args(warnings))?)
            }
        }
        Kind::FallbackNote | Kind::OvernightNote => {
            let note = if kind == Kind::FallbackNote {
                if frequency()?.is_none_or(|frequency| frequency == Frequency::Quarterly) {
                    call.default("adj_sprd", Cell::Number(QUARTERLY_ADJUSTMENT));
                }
                needs.term_rates = Some(jibar(index.filter(|index| index != "ZARONIA"))?);
                needs.forward_curve = name(Named::JibarCurve)?;
                overnight::bodies::fallback_terms(&call.args(warnings))?
            } else {
                let calendar = overnight::bodies::index(&call.args(warnings))?.market_calendar;
                call.default("hl", Cell::Text(Text::Utf8(calendar)));
                overnight::bodies::overnight_terms(&call.args(warnings))?
            };
            needs.curve.get_or_insert(Cow::Borrowed(note.observation.index.name));
            needs.overnight_rates = Some(note.observation.index.name);
            Terms::Overnight(note)
        }
        Kind::Frb => Terms::Frb(frb::market_method::terms(&call.args(warnings))?),
        Kind::FloatingNote => {
            let index = index.ok_or_else(|| {
                Error::unreadable("index: a floating note needs one, to name its curve and fixings; give it.")
            })?;
            // A frequency's number is its payments a year here, and never FINCAD's code.
            let cell = row.cell(Named::Frequency as usize);
            match PAYMENTS_A_YEAR.find(cell).and_then(|frequency| PAYMENTS_A_YEAR.choice(frequency)) {
                Some(choice) => call.default("freq_pay_reset", Cell::Text(Text::Utf8(choice.name()))),
                None if crate::sheet::read::is_data(cell) => {
                    return frequency().map(drop).and(Err(cell.is_not("a frequency")));
                }
                None => call.default("freq_pay_reset", cell),
            }
            let interpolation =
                table.optional(row, Named::Interpolation, |field| row.read(field, &INTERPOLATIONS))?;
            needs.form = Form::Factors(interpolation.unwrap_or(crate::market::Interpolation::Linear));
            needs.curve.get_or_insert_with(|| index.clone());
            needs.term_rates = Some(index);
            Terms::Leg(Box::new(fincad::deal::bullet_note(&call.args(warnings))?))
        }
    };
    Ok((terms, needs))
}

/// A built-in bond's terms serve where the row leaves them blank.
fn bond(mut call: Call, built_in: Option<Bond>, warnings: &Warnings) -> Result<Bond> {
    let Some(built_in) = built_in else { return gch::terms::bond(&call.args(warnings)) };
    if call.inputs.iter().all(Input::is_empty) {
        return Ok(built_in);
    }
    call.default_date("maturity", built_in.maturity);
    call.default("coupon", Cell::Number(built_in.coupon.0));
    let (args, Bond { coupon, maturity, .. }) = (call.args(warnings), built_in);
    let bond = gch::terms::bond(&args)?;
    args.warn("maturity", || {
        (bond.maturity != maturity || (bond.coupon - coupon).0.abs() > 1e-9).then(|| {
            format!("the built-in terms are {coupon} to {maturity}, but the row's own are used; check them.")
        })
    });
    Ok(bond)
}
