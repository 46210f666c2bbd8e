// The same deals in QuantLib. Building one of these is all the work between raw inputs and a price.
#pragma once

#include <ql/cashflows/couponpricer.hpp>
#include <ql/indexes/ibor/jibar.hpp>
#include <ql/instruments/bonds/fixedratebond.hpp>
#include <ql/instruments/bonds/floatingratebond.hpp>
#include <ql/pricingengines/bond/bondfunctions.hpp>
#include <ql/termstructures/yield/discountcurve.hpp>
#include <ql/time/calendars/nullcalendar.hpp>
#include <ql/time/daycounters/actualactual.hpp>
#include <ql/version.hpp>

#include "deals.hpp"

namespace ql = QuantLib;

// QuantLib has no discount margin. Its nearest job is a quarterly z-spread.
class QuantLibNote {
  public:
    explicit QuantLibNote(const std::vector<Node>& nodes) : discounts(discountCurve(nodes)), bond(note(discounts)) {}

    double price(double spread) const {
        const double clean = ql::BondFunctions::cleanPrice(*bond, discounts, spread, days, ql::Compounded, ql::Quarterly);
        return clean + bond->accruedAmount();
    }

    double spread(double price) const {
        const double clean = price - bond->accruedAmount();
        return ql::BondFunctions::zSpread(*bond, clean, discounts, days, ql::Compounded, ql::Quarterly);
    }

  private:
    static inline const ql::DayCounter days = ql::Actual365Fixed();
    ql::ext::shared_ptr<ql::YieldTermStructure> discounts;
    ql::ext::shared_ptr<ql::Bond> bond;

    static ql::ext::shared_ptr<ql::YieldTermStructure> discountCurve(const std::vector<Node>& nodes) {
        std::vector<ql::Date> dates;
        std::vector<double> factors;
        for (const Node& node : nodes) {
            dates.emplace_back(node.date);
            factors.push_back(node.factor);
        }
        return ql::ext::make_shared<ql::DiscountCurve>(dates, factors, days);
    }

    static ql::ext::shared_ptr<ql::Bond> note(const ql::ext::shared_ptr<ql::YieldTermStructure>& curve) {
        const ql::Period quarter(ql::Quarterly);
        const auto rule = ql::ModifiedFollowing;
        const auto index = ql::ext::make_shared<ql::Jibar>(quarter, ql::Handle<ql::YieldTermStructure>(curve));
        index->addFixing(ql::Date(NOTE_START), NOTE_FIXING, true);
        const ql::Schedule schedule(ql::Date(NOTE_START), ql::Date(NOTE_MATURITY), quarter, ql::SouthAfrica(), rule, rule,
                                    ql::DateGeneration::Backward, false);
        return ql::ext::make_shared<ql::FloatingRateBond>(0, 100.0, schedule, index, days, rule, 0,
                                                          std::vector<double>{1.0}, std::vector<double>{NOTE_MARGIN});
    }
};

// Giving act/act the schedule too would change no figure, and would make QuantLib several times slower.
class QuantLibBond {
  public:
    QuantLibBond()
        : schedule(ql::Date(BOND_LAST_COUPON), ql::Date(BOND_MATURITY), ql::Period(ql::Semiannual), ql::NullCalendar(),
                   ql::Unadjusted, ql::Unadjusted, ql::DateGeneration::Backward, false),
          days(ql::ActualActual(ql::ActualActual::Bond)),
          bond(0, 100.0, schedule, {BOND_COUPON}, days, ql::Unadjusted, 100.0, ql::Date(), ql::NullCalendar(),
               ql::Period(10, ql::Days), ql::NullCalendar()) {}

    double price(double yield) const { return bond.dirtyPrice(yield, days, ql::Compounded, ql::Semiannual, settlement); }

    double yield(double price) const {
        return bond.yield(price - bond.accruedAmount(settlement), days, ql::Compounded, ql::Semiannual, settlement);
    }

  private:
    const ql::Date settlement{BOND_SETTLEMENT};
    ql::Schedule schedule;
    ql::DayCounter days;
    ql::FixedRateBond bond;
};
