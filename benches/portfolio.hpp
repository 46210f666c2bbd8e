// An illustrative book of bonds, JIBAR notes and ZARONIA notes of one to ten years. Both sides read the market once.
#pragma once

#include "quantlib.hpp"

enum Type { FIXED, JIBAR, ZARONIA };
constexpr const char* TYPE_NAMES[] = {"bond", "jibar note", "overnight note"};
constexpr int LAST_COUPON = 46377;  // 2026-12-21
constexpr int STARTS[] = {LAST_COUPON, NOTE_START, OVERNIGHT_START};
constexpr double BOND_YIELD = 0.085;

struct Line {
    Type type;
    int years;
};

inline double maturityOf(Type type, int years) { return (ql::Date(STARTS[type]) + ql::Period(years, ql::Years)).serialNumber(); }

inline std::vector<Line> mixedLines(int count) {
    std::vector<Line> lines;
    for (int left = count - 1; left >= 0; --left) lines.push_back({Type(2 - left % 3), 10 - left / 3 % 10});
    return lines;
}

// The job gives the first line's first figure.
inline Job portfolio(const char* function, const std::vector<Line>& lines, const char* columns = nullptr) {
    Oper blank;
    blank.type = Oper::Nil;
    const Oper types[] = {TYPE_NAMES[FIXED], TYPE_NAMES[JIBAR], TYPE_NAMES[ZARONIA]}, bondCurve = "ZARONIA";
    std::vector<Oper> holdings = {"id", "type", "nominal", "issue_date", "maturity", "coupon", "margin", "yield", "spread", "curve"};
    for (const auto& [type, years] : lines) {
        const Oper id = ("LINE" + std::to_string(holdings.size())).c_str(), start = double(STARTS[type]);
        const std::vector<Oper> bond = {id, types[type], 1e6, blank, maturityOf(type, years), BOND_COUPON, blank, BOND_YIELD, blank, bondCurve};
        const std::vector<Oper> note = {id, types[type], 1e6, start, maturityOf(type, years), blank, NOTE_MARGIN, blank, USUAL_MARGIN, blank};
        for (const Oper& cell : type == FIXED ? bond : note) holdings.push_back(cell);
    }
    const auto twice = [](std::vector<Oper> cells, const std::vector<Node>& nodes) {
        for (const Node& node : nodes) cells.insert(cells.end(), {double(node.date), node.value, node.value});
        return Oper::range(cells, 3);
    };
    Arguments cells = {
        {"d_v", VALUE_DATE},
        {"holdings", Oper::range(holdings, 10)},
        {"curves", twice({"Date", "JIBAR (NACQ)", "ZARONIA (NACC)"}, zeroRates())},
        {"fixings", twice({"Date", "JIBAR", "ZARONIA"}, overnightFixings())},
    };
    if (columns) cells["columns"] = columns;
    return [formula = Formula(function, cells, "d_v")](double) mutable { return formula(VALUE_DATE); };
}

// The job gives the sum of the all-in prices.
inline Job quantLibPrices(const std::vector<Line>& lines) {
    return [lines, rates = zeroRates()](double) {
        const Curve quarterly = zeroCurve(rates, ql::Compounded), continuous = zeroCurve(rates, ql::Continuous);
        const auto term = jibar(quarterly);
        const auto overnight = zaronia(continuous);
        double sum = 0;
        for (const auto& [type, years] : lines) {
            const int maturity = maturityOf(type, years);
            if (type == FIXED) sum += QuantLibBond(LAST_COUPON, VALUE_DATE, maturity).price(BOND_YIELD);
            if (type == JIBAR) sum += QuantLibNote{quarterly, jibarNote(term, ql::Following, maturity)}.price(USUAL_MARGIN);
            if (type == ZARONIA) sum += QuantLibNote{continuous, zaroniaNote(overnight, maturity)}.price(USUAL_MARGIN);
        }
        return sum;
    };
}
