// Calls whose inputs or results can be of any size, to show how time and memory grow with it.
#pragma once

#include "deals.hpp"

struct Growth {
    const char* what;
    int size;
    std::function<Job(int size)> job;
};

// For a function with no margin to change: the value date's time of day changes instead.
inline Job atTimesOfDay(const std::string& name, const Arguments& given) {
    return [formula = Formula(name, given, "d_v")](double share) mutable { return formula(VALUE_DATE + share); };
}

// The note, reset daily for so many years, which must be a multiple of four.
inline Arguments dailyNoteCells(int years) {
    return with({{"freq_pay_reset", "Q/D"},
                 {"d_t", NOTE_START + years / 4 * 1461},
                 {"fixed_reset_tbl", historyCells(60)},
                 {"df_crv_acc", curveCells(curve(30, years))}},
                noteCells());
}

// Each weekly period has a coupon, a reset and some principal.
inline Arguments freestyleCells(int weeks) {
    std::vector<Oper> coupons, resets, principal;
    for (int week = 0; week < weeks; ++week) {
        const double id = week + 1, start = VALUE_DATE + 1 + 7 * week, end = start + 7;
        coupons.insert(coupons.end(), {id, start, end, double(weeks - week)});
        resets.insert(resets.end(), {id, start, start, end});
        principal.insert(principal.end(), {end, 1.0});
    }
    return {
        {"flleg_pay", Oper::range(coupons, 4)},
        {"flleg_r_rate", Oper::range(resets, 4)},
        {"flleg_fixpay", Oper::range(principal, 2)},
        {"df_crv_acc", curveCells(curve(30, 100))},
        {"acc_rt", 1},
        {"acc_pay", 1},
    };
}

// Newest first, with its rates as text, so that it takes the long way through the reader.
inline Oper untidyHistoryCells(int rows) {
    std::vector<Oper> cells;
    for (int day = VALUE_DATE - 1; day >= VALUE_DATE - rows; --day) cells.insert(cells.end(), {double(day), "7%"});
    return Oper::range(cells, 2);
}

// Swaps whose maturities are evenly spaced over forty years.
inline Oper swapCells(int count) {
    std::vector<Oper> cells;
    for (int swap = 1; swap <= count; ++swap) cells.insert(cells.end(), {"swap", double(VALUE_DATE + 14610 * swap / count), 0.07});
    return Oper::range(cells, 3);
}

inline std::vector<Growth> growths() {
    return {
        {"History rows", 4000, [](int rows) { return notePrice({{"fixed_reset_tbl", historyCells(rows)}}); }},
        {"Untidy history rows", 4000, [](int rows) { return notePrice({{"fixed_reset_tbl", untidyHistoryCells(rows)}}); }},
        {"Curve nodes", 300, [](int nodes) { return notePrice({{"df_crv_acc", curveCells(curve(nodes))}}); }},
        {"Holidays", 200, [](int count) { return notePrice({{"hl", holidayCells(count)}}); }},
        {"Years of daily resets", 4, [](int years) { return notePrice(dailyNoteCells(years)); }},
        {"Years in a spilled table of daily resets", 4,
         [](int years) { return Formula("FRN_CF", with({{"table_type", 2}}, dailyNoteCells(years)), "mgn_pay"); }},
        {"Years of a ZARONIA note", 4,
         [](int years) {
             return overnightPrice({{"d_m", OVERNIGHT_START + years / 4 * 1461}, {"zero_crv", curveCells(zeroRates(30, years))}});
         }},
        {"Freestyle periods", 500, [](int weeks) { return atTimesOfDay("FRN_FS_P", freestyleCells(weeks)); }},
        {"Swaps to bootstrap", 40, [](int count) { return atTimesOfDay("CRV_BOOTSTRAP", {{"quotes", swapCells(count)}}); }},
        {"Bonds in a column", 5000,
         [](int rows) {
             return Formula("GCH_AIP", with({{"bond", Oper::range(std::vector<Oper>(rows, "R186"), 1)}}, bondCells()), "yld");
         }},
    };
}
