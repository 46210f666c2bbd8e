//! The families of functions, and the kinds of argument.

/// A family of functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Category {
    /// FINCAD-style notes and floating legs.
    FloatingNotes,
    /// Bonds by the GCH formula.
    SouthAfricanBonds,
    /// BESA and money-market notes.
    SouthAfricanNotes,
    /// FIMMDA's methods, and quoted discount margins.
    IndianBonds,
    /// Compounded overnight rates, and JIBAR's fallback.
    OvernightNotes,
    /// Calendars, day counts and curves.
    DatesAndCurves,
    /// Functions about the add-in itself.
    Help,
    /// FINCAD's own names.
    Legacy,
    /// Tables of mixed holdings.
    Portfolios,
}

impl Category {
    /// Its heading in the reference.
    pub fn title(self) -> &'static str {
        match self {
            Self::FloatingNotes => "Floating notes and legs",
            Self::SouthAfricanBonds => "South African bonds",
            Self::SouthAfricanNotes => "South African floating rate notes",
            Self::IndianBonds => "Indian floating rate bonds",
            Self::OvernightNotes => "Overnight-rate notes",
            Self::DatesAndCurves => "Dates and curves",
            Self::Portfolios => "Portfolios",
            Self::Help => "Help",
            Self::Legacy => "FINCAD names",
        }
    }
}

/// What an argument holds. Some functions also take a list of that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ArgumentKind {
    /// A date.
    Date,
    /// A rate, yield or spread, as a decimal.
    Rate,
    /// An amount, price, count or factor.
    Number,
    /// One of a few [choices](Argument::choices).
    Switch,
    /// TRUE or FALSE.
    Bool,
    /// Rows of dated figures, such as a curve.
    Table,
    /// Holiday dates, or a calendar's name.
    Holidays,
    /// A bond's code or terms.
    Bond,
    /// Text.
    Text,
    /// Anything, even an error.
    Any,
    /// A cell, of which Excel passes the address.
    Reference,
    /// A table that is read by its headings, such as a portfolio's holdings.
    HeadedTable,
}
