// The illustrative deals that both sides price, as raw inputs and as cells.
#pragma once

#include <cmath>

#include "host.hpp"

// Dates are Excel's serials, which are QuantLib's too.
constexpr int NOTE_START = 46402;     // 2027-01-15
constexpr int VALUE_DATE = 46433;     // 2027-02-15
constexpr int NOTE_MATURITY = 50055;  // 2037-01-15
constexpr int OVERNIGHT_START = 46392, OVERNIGHT_MATURITY = 50045;  // 2027-01-05, 41 days before, and 2037-01-05
constexpr int OVERNIGHT_FIXINGS = 1100, DAILY_CURVE_ROWS = 15000;
constexpr double NOTE_MARGIN = 0.012, NOTE_FIXING = 0.07, USUAL_MARGIN = 0.01;

constexpr int BOND_LAST_COUPON = 38524;  // 2005-06-21
constexpr int BOND_SETTLEMENT = 38590;   // 2005-08-26
constexpr int BOND_MATURITY = 46377;     // 2026-12-21
constexpr double BOND_COUPON = 0.105;

struct Node {
    int date;
    double value;
};

// Evenly spaced over the years and a month more, with rates that rise from 7% to 8%.
inline std::vector<Node> curve(int nodes = 30, int years = 10) {
    std::vector<Node> curve;
    for (int node = 0; node < nodes; ++node) {
        const double share = double(node) / (nodes - 1);
        const int days = int(share * (years * 365.25 + 30));
        curve.push_back({VALUE_DATE + days, std::exp(-(0.07 + 0.01 * share) * days / 365)});
    }
    return curve;
}

// The same curve as zero rates.
inline std::vector<Node> zeroRates(int nodes = 30, int years = 10) {
    std::vector<Node> rates = curve(nodes, years);
    for (int node = 0; node < nodes; ++node) rates[node].value = 0.07 + 0.01 * node / (nodes - 1);
    return rates;
}

// A zero rate for each day, as the JSE publishes them.
inline std::vector<Node> dailyRates() {
    std::vector<Node> rates;
    for (int day = 0; day < DAILY_CURVE_ROWS; ++day) rates.push_back({VALUE_DATE + day, 0.07 + 0.02 * day / DAILY_CURVE_ROWS});
    return rates;
}

// A rate for each of so many weekdays before the value date.
inline std::vector<Node> overnightFixings() {
    std::vector<Node> fixings;
    for (int day = VALUE_DATE - 1; fixings.size() < OVERNIGHT_FIXINGS; --day) {
        if (day % 7 >= 2) fixings.push_back({day, NOTE_FIXING + day % 5 * 1e-5});
    }
    return {fixings.rbegin(), fixings.rend()};
}

// `cells` are any headings.
inline Oper curveCells(const std::vector<Node>& nodes, int rows = 0, std::vector<Oper> cells = {}) {
    for (const Node& node : nodes) cells.insert(cells.end(), {double(node.date), node.value});
    return Oper::range(cells, 2, rows);
}

// A rate for each of so many days before the value date.
inline Oper historyCells(int rows) {
    std::vector<Oper> cells;
    for (int day = VALUE_DATE - rows; day < VALUE_DATE; ++day) cells.insert(cells.end(), {double(day), NOTE_FIXING});
    return Oper::range(cells, 2);
}

inline Oper holidayCells(int count) {
    std::vector<Oper> cells;
    for (int index = 0; index < count; ++index) cells.push_back(double(VALUE_DATE + 11 + 29 * index));
    return Oper::range(cells, 1);
}

inline Arguments with(Arguments changes, const Arguments& others) {
    changes.insert(others.begin(), others.end());
    return changes;
}

inline Arguments noteCells() {
    return {
        {"d_v", VALUE_DATE},        {"d_e", NOTE_START},
        {"d_t", NOTE_MATURITY},     {"freq_pay_reset", 3},
        {"acc_pay", 1},             {"d_rul_pay", 4},
        {"mgn_reset", NOTE_MARGIN}, {"fixed_reset_tbl", NOTE_FIXING},
        {"intrp", 3},               {"df_crv_acc", curveCells(curve())},
        {"hl", "ZA"},               {"stat", 3},
    };
}

inline Formula notePrice(const Arguments& changes = {}) {
    return Formula("FRN_DM_P", with(changes, noteCells()), "discount_margin");
}

inline Arguments overnightNoteCells() {
    return {
        {"d_s", VALUE_DATE},
        {"d_issue", OVERNIGHT_START},
        {"d_m", OVERNIGHT_MATURITY},
        {"issue_sprd", NOTE_MARGIN},
        {"fixings", curveCells(overnightFixings())},
        {"zero_crv", curveCells(zeroRates())},
        {"crv_basis", "NACC"},
    };
}

inline Formula overnightPrice(const Arguments& changes = {}) {
    return Formula("RFR_FRN_P", with(changes, overnightNoteCells()), "trade_sprd");
}

inline Formula besaPrice(const Arguments& changes = {}) {
    const Arguments cells = {
        {"d_s", VALUE_DATE},         {"d_issue", NOTE_START},     {"d_m", NOTE_MATURITY},
        {"issue_sprd", NOTE_MARGIN}, {"reset_rate", NOTE_FIXING}, {"zero_crv", curveCells(zeroRates())},
    };
    return Formula("BESA_FRN_P", with(changes, cells), "trade_sprd");
}

inline Arguments bondCells() { return {{"bond", "R186"}, {"d_s", BOND_SETTLEMENT}}; }
