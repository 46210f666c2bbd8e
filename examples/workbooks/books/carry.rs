//! The bond workbook's sheet for a carry.

use anyhow::Result;

use crate::layout::Kind::{self, Amount, Date, Decimal, Percent};
use crate::layout::{Arguments, Choices, Sheet, warning};

const PRICE: Kind = Decimal(5);
const RAND: Kind = Amount(2);

pub fn sheet(bonds: Choices) -> Result<Sheet> {
    let subtitle = "A bond bought on one date and sold back on a later one, at a repo rate.";
    let mut sheet = Sheet::new("Carry", "Carry (buy/sell-back)", subtitle, &[26, 17, 18, 2, 28, 17, 22])?;
    let first_leg = Arguments::new(&[("bond", "CarryBond"), ("d_s", "CarryStart"), ("yld", "CarryYield")]);
    let both_legs = first_leg.and(&[("d_forward", "CarryEnd")]);
    let carry = both_legs.and(&[("repo", "RepoRate")]);
    let quoted = both_legs.and(&[("forward_price", "QuotedForward")]);
    let first_trade = first_leg.and(&[("nominal", "CarryNominal")]);
    let second_trade = first_trade.and(&[("d_s", "CarryEnd"), ("yld", "ForwardYield")]);

    let mut panel = sheet.panel("B4", "The carry (illustrative)")?;
    panel.switch("Bond", "CarryBond", bonds, "R2030")?;
    panel.input("Yield to maturity", "CarryYield", Percent(3), "7.45%")?;
    panel.input("Nominal (R)", "CarryNominal", Amount(0), "50000000")?;
    panel.input("First leg settles on", "CarryStart", Date, "2026-12-24")?;
    panel.input("Second leg settles on", "CarryEnd", Date, "2027-01-25")?;
    panel.input("Repo rate", "RepoRate", Percent(3), "6.85%")?;
    panel.section("Repo rate from a forward price")?;
    panel.input("Forward all-in price", "QuotedForward", PRICE, "101.3")?;
    panel.key("Repo rate", "ImpliedRepo", Percent(5), &quoted.call("GCH_IMPLIED_REPO")?)?;
    panel.reason("For the bond, yield and dates above. A repo rate is simple, on act/365.")?;

    let mut panel = sheet.panel("F4", "First leg")?;
    panel.result("All-in price", "FirstLegPrice", PRICE, &first_leg.call("GCH_AIP")?)?;
    panel.key("Consideration (R)", "FirstLegConsideration", RAND, &first_trade.call("GCH_CONSID")?)?;
    panel.reason("To the cent, from the rounded price.")?;
    panel.section("Second leg")?;
    panel.result("Forward all-in price", "ForwardPrice", Decimal(8), &carry.call("GCH_CARRY")?)?;
    panel.key("Forward yield", "ForwardYield", Percent(5), &carry.stat("GCH_CARRY", "yield")?)?;
    panel.result("All-in price at that yield", "BookedPrice", PRICE, &carry.stat("GCH_CARRY", "booked")?)?;
    panel.key("Consideration (R)", "SecondLegConsideration", RAND, &second_trade.call("GCH_CONSID")?)?;
    panel.reason(
        "A coupon whose books close during the carry goes to the buyer, and comes off the forward price.",
    )?;
    let warnings = [
        warning("ForwardPrice", &carry.check("GCH_CARRY")?),
        warning("ImpliedRepo", &quoted.check("GCH_IMPLIED_REPO")?),
    ];
    sheet.warnings("CarryWarnings", 'H', 2, &warnings)?;
    Ok(sheet)
}
