//! FRN_SELFTEST: published examples worked afresh, and facts about the host, under one verdict.

use super::find;
use crate::error::{ErrorCode, Result};
use crate::sheet::spill::{self, row};
use crate::sheet::{Value, example};

pub(crate) const NAME: &str = "FRN_SELFTEST";

const PASS: &str = "pass";
const FAIL: &str = "FAIL";
/// A fact that is neither right nor wrong.
const NOTE: &str = "note";

/// What Excel said when the add-in asked. Outside Excel, nothing is known.
#[derive(Clone, Copy, Default)]
pub(crate) struct Host {
    /// Excel's serial for 1 January 2000.
    pub serial_of_2000: Option<f64>,
    /// Whether Excel named the calling cell and its sheet, which FRN_WHY depends on.
    pub names_the_caller: bool,
}

/// A figure as its source prints it, and the call that should give it.
struct Published {
    title: &'static str,
    function: &'static str,
    /// In the notation of [`example::parse`].
    arguments: &'static [&'static str],
    printed: &'static str,
}

const GCH: &str = "bond=R186; d_s=2005-08-26; yld=0.075; nominal=1500000; price=95.123456789";
const FINCAD: &str = "d_v=2007-03-02; d_e=2007-03-02; d_t=2009-03-02; freq_pay_reset=3; acc_pay=2; d_rul_pay=1; \
    mgn_reset=0.002; stat=3; discount_margin=0; dirty_price=100; df_crv_acc=2007-03-02,1|2007-03-05,0.999558528|\
    2007-03-06,0.999411458|2007-03-09,0.998968565|2007-03-16,0.997935383|2007-03-23,0.996906268|2007-04-02,0.99543978|\
    2007-05-02,0.991024484|2007-06-04,0.986197616|2007-07-02,0.982126927|2007-08-02,0.977682682|2007-09-04,0.972994221|\
    2007-10-02,0.969065804|2007-11-02,0.964768012|2007-12-03,0.960528675|2008-01-02,0.956503025|2008-02-04,0.952122519|\
    2008-03-03,0.948627329|2008-09-02,0.927050992|2009-03-02,0.906193237";
const MONEY_MARKET: &str = "d_s=2012-10-15; d_m=2013-10-15; d_last_reset=2012-10-15; reset_rate=0.05075; \
    issue_sprd=0.0045; market_sprd=0.0045; nominal=1000000; \
    zero_crv=2013-01-15,0.05075|2013-04-15,0.049994|2013-07-15,0.049626|2013-10-15,0.049639";
const RAJWADE: &str = "d_s=2010-10-27; d_m=2013-07-27; coupon=0.05; benchmark=0.06; contracted_sprd=0; desired_sprd=0; \
    sprd_meth=added; \
    zero_crv=2011-01-27,0.0425|2011-07-27,0.045|2012-01-27,0.0465|2012-07-27,0.0488|2013-01-27,0.05|2013-07-27,0.0517";

const fn published(
    title: &'static str,
    function: &'static str,
    arguments: &'static [&'static str],
    printed: &'static str,
) -> Published {
    Published { title, function, arguments, printed }
}

const EXAMPLES: [Published; 9] = [
    published("GCH Example 1: all-in price", "GCH_AIP", &[GCH], "133.54709"),
    published("GCH Example 1: consideration", "GCH_CONSID", &[GCH, "stat=all_in"], "2003206.35"),
    published("GCH Example 1: convexity", "GCH_RISK", &[GCH, "stat=convexity"], "148.686926"),
    published("GCH Example 2: yield", "GCH_IMPLY", &[GCH], "0.1134459"),
    published("FINCAD Example 3: price", "FRN_DM_P", &[FINCAD], "100.3836643"),
    published("FINCAD Example 3: margin at par", "FRN_DM_SPRD", &[FINCAD], "0.0020000"),
    published("Money-market note: value at issue", "MMS_FRN_P", &[MONEY_MARKET], "1000000.00"),
    published("Rajwade, paragraph 3: price", "FRB_P", &[RAJWADE, "d_m=2011-07-27"], "100.9852"),
    published("Rajwade, table 1: price on a curve", "FRB_CURVE_P", &[RAJWADE], "101.4224"),
];

/// A check's title and result, with what was expected and what was found.
type Line = [Value; 4];

impl Published {
    fn calculate(&self) -> Result<Value> {
        let function = find(self.function, ErrorCode::Name)?;
        Ok(function
            .call(&example::parse(self.arguments, function.arguments().map(|argument| argument.name()))))
    }

    /// It passes if it rounds to the printed figure.
    fn line(&self) -> Line {
        let decimals = self.printed.split_once('.').map_or(0, |(_, decimals)| decimals.len());
        let found = match spill::cell(self.calculate()) {
            Value::Number(number) => format!("{number:.decimals$}"),
            Value::Error(error) => format!("{} {error}", error.code()),
            other => other.to_string(),
        };
        row![self.title, if found == self.printed { PASS } else { FAIL }, self.printed, found]
    }
}

impl Host {
    fn lines(self) -> [Line; 4] {
        const NO_ANSWER: &str = "no answer from Excel";
        let (dates, system) = match self.serial_of_2000 {
            Some(36_526.0) => (PASS, "1900"),
            Some(35_064.0) => (FAIL, "1904"),
            Some(_) => (FAIL, "unknown"),
            None => (NOTE, NO_ANSWER),
        };
        let (caller, answer) = if self.names_the_caller { (PASS, "yes") } else { (NOTE, NO_ANSWER) };
        [
            row!["Date system", dates, "1900", system],
            row!["Excel names the calling cell", caller, "yes", answer],
            row!["Width", NOTE, "", format!("{}-bit", usize::BITS)],
            row!["Floater version", NOTE, "", env!("CARGO_PKG_VERSION")],
        ]
    }
}

/// The verdict, a row of headings, and a line for each check. Its size is the same in every host.
pub(crate) fn report(host: Host) -> Value {
    with_verdict(EXAMPLES.iter().map(Published::line).chain(host.lines()).collect())
}

fn with_verdict(lines: Vec<Line>) -> Value {
    let count = |result: &str| lines.iter().filter(|line| line[1] == result.into()).count();
    let (passed, failed) = (count(PASS), count(FAIL));
    let verdict = if failed == 0 { "PASS" } else { FAIL };
    let top = [
        row![verdict, "", "", format!("{passed} passed, {failed} failed")],
        row!["Check", "Result", "Expected", "Found"],
    ];
    spill::cells(4, top.into_iter().chain(lines).flatten().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(report: Value) -> String {
        report.to_string().lines().next().unwrap().split_whitespace().collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn every_published_figure_passes() {
        assert_eq!(
            verdict(report(Host::default())),
            "PASS 9 passed, 0 failed",
            "{}",
            report(Host::default())
        );
    }

    #[test]
    fn a_wrong_last_digit_or_an_error_fails_the_whole() {
        for wrong in [
            published("", "GCH_AIP", &[GCH], "133.54708"),
            published("", "GCH_AIP", &[GCH, "bond=R999"], "133.54709"),
        ] {
            assert_eq!(
                verdict(with_verdict(vec![EXAMPLES[0].line(), wrong.line()])),
                "FAIL 1 passed, 1 failed"
            );
        }
    }
}
