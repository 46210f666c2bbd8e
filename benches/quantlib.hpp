// The same deals in QuantLib. Building one of these is all the work between raw inputs and a price.
#pragma once

#include <ql/cashflows/couponpricer.hpp>
#include <ql/cashflows/overnightindexedcoupon.hpp>
#include <ql/indexes/ibor/jibar.hpp>
#include <ql/instruments/bonds/fixedratebond.hpp>
#include <ql/instruments/bonds/floatingratebond.hpp>
#include <ql/pricingengines/bond/bondfunctions.hpp>
#include <ql/termstructures/yield/discountcurve.hpp>
#include <ql/termstructures/yield/zerocurve.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actualactual.hpp>
#include <ql/version.hpp>

#include "deals.hpp"

namespace ql = QuantLib;

using Curve = ql::ext::shared_ptr<ql::YieldTermStructure>;
using Bond = ql::ext::shared_ptr<ql::Bond>;

inline const ql::DayCounter ACT_365 = ql::Actual365Fixed();

inline std::pair<std::vector<ql::Date>, std::vector<double>> columns(const std::vector<Node>& nodes) {
    std::vector<ql::Date> dates;
    std::vector<double> values;
    for (const Node& node : nodes) {
        dates.emplace_back(node.date);
        values.push_back(node.value);
    }
    return {dates, values};
}

inline Curve discountCurve(const std::vector<Node>& nodes) {
    const auto [dates, factors] = columns(nodes);
    return ql::ext::make_shared<ql::DiscountCurve>(dates, factors, ACT_365);
}

// `ql::Compounded` is quarterly.
inline Curve zeroCurve(const std::vector<Node>& nodes, ql::Compounding compounding) {
    const auto [dates, rates] = columns(nodes);
    return ql::ext::make_shared<ql::ZeroCurve>(dates, rates, ACT_365, ql::Linear(), compounding, ql::Quarterly);
}

inline ql::Schedule quarters(int start, int maturity, ql::BusinessDayConvention rule) {
    return {ql::Date(start), ql::Date(maturity), ql::Period(ql::Quarterly), ql::SouthAfrica(), rule, rule,
            ql::DateGeneration::Backward, false};
}

inline ql::ext::shared_ptr<ql::IborIndex> jibar(const Curve& curve) {
    const auto index = ql::ext::make_shared<ql::Jibar>(ql::Period(ql::Quarterly), ql::Handle<ql::YieldTermStructure>(curve));
    index->addFixing(ql::Date(NOTE_START), NOTE_FIXING, true);
    return index;
}

inline Bond jibarNote(const ql::ext::shared_ptr<ql::IborIndex>& index, ql::BusinessDayConvention rule, int maturity = NOTE_MATURITY) {
    return ql::ext::make_shared<ql::FloatingRateBond>(0, 100.0, quarters(NOTE_START, maturity, rule), index, ACT_365, rule,
                                                      0, std::vector<double>{1.0}, std::vector<double>{NOTE_MARGIN});
}

inline ql::ext::shared_ptr<ql::OvernightIndex> zaronia(const Curve& curve) {
    return ql::ext::make_shared<ql::OvernightIndex>("ZARONIA", 0, ql::ZARCurrency(), ql::SouthAfrica(), ACT_365,
                                                    ql::Handle<ql::YieldTermStructure>(curve));
}

// QuantLib keeps an index's history for the whole process, so this is done once and is not timed.
inline void loadZaronia() {
    const auto index = zaronia(nullptr);
    for (const Node& fixing : overnightFixings()) {
        if (index->isValidFixingDate(ql::Date(fixing.date))) index->addFixing(ql::Date(fixing.date), fixing.value);
    }
}

// Telescoped dates are QuantLib's quickest way. This version has no lookback, which would only slow it.
inline Bond zaroniaNote(const ql::ext::shared_ptr<ql::OvernightIndex>& index, int maturity = OVERNIGHT_MATURITY) {
    const ql::Leg coupons = ql::OvernightLeg(quarters(OVERNIGHT_START, maturity, ql::ModifiedFollowing), index)
                                .withNotionals(100.0)
                                .withSpreads(NOTE_MARGIN)
                                .withTelescopicValueDates(true);
    return ql::ext::make_shared<ql::Bond>(0, ql::SouthAfrica(), ql::Date(OVERNIGHT_START), coupons);
}

// QuantLib has no discount margin. Its nearest job is a quarterly z-spread, which is also BESA's trading spread.
struct QuantLibNote {
    Curve curve;
    Bond bond;

    static QuantLibNote onFactors(const std::vector<Node>& factors) {
        const Curve curve = discountCurve(factors);
        return {curve, jibarNote(jibar(curve), ql::ModifiedFollowing)};
    }

    static QuantLibNote besa(const std::vector<Node>& rates) {
        const Curve curve = zeroCurve(rates, ql::Compounded);
        return {curve, jibarNote(jibar(curve), ql::Following)};
    }

    static QuantLibNote overnight(const std::vector<Node>& rates) {
        const Curve curve = zeroCurve(rates, ql::Continuous);
        return {curve, zaroniaNote(zaronia(curve))};
    }

    double price(double spread) const {
        const double clean = ql::BondFunctions::cleanPrice(*bond, curve, spread, ACT_365, ql::Compounded, ql::Quarterly);
        return clean + bond->accruedAmount();
    }

    double spread(double price) const {
        const double clean = price - bond->accruedAmount();
        return ql::BondFunctions::zSpread(*bond, clean, curve, ACT_365, ql::Compounded, ql::Quarterly);
    }
};

// Giving act/act the schedule too would change no figure, and would make QuantLib several times slower.
class QuantLibBond {
  public:
    explicit QuantLibBond(int lastCoupon = BOND_LAST_COUPON, int settles = BOND_SETTLEMENT, int maturity = BOND_MATURITY)
        : settlement(settles),
          schedule(ql::Date(lastCoupon), ql::Date(maturity), ql::Period(ql::Semiannual), ql::NullCalendar(),
                   ql::Unadjusted, ql::Unadjusted, ql::DateGeneration::Backward, false),
          days(ql::ActualActual(ql::ActualActual::Bond)),
          bond(0, 100.0, schedule, {BOND_COUPON}, days, ql::Unadjusted, 100.0, ql::Date(), ql::NullCalendar(),
               ql::Period(10, ql::Days), ql::NullCalendar()) {}

    double price(double yield) const { return bond.dirtyPrice(yield, days, ql::Compounded, ql::Semiannual, settlement); }

    double yield(double price) const {
        return bond.yield(price - bond.accruedAmount(settlement), days, ql::Compounded, ql::Semiannual, settlement);
    }

  private:
    const ql::Date settlement;
    ql::Schedule schedule;
    ql::DayCounter days;
    ql::FixedRateBond bond;
};
