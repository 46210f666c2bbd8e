//! Illustrative deals for the catalogue's examples.

/// Two years, paid and reset quarterly, valued a month after its start.
pub(super) const NOTE: &str = "d_v=2027-02-15; d_e=2027-01-15; d_t=2029-01-15; d_m=2029-01-15; freq_pay_reset=Q/Q; \
    freq=quarterly; acc_pay=act/365; d_rul_pay=4; d_rul=4; mgn_reset=0.01; mgn=0.01; fixed_reset_tbl=0.07; rate_reset=0.07; \
    df_crv_acc=2027-02-15,1|2028-02-15,0.932|2029-02-15,0.866; intrp=3; hl=ZA; discount_margin=0.012; dirty_price=100.25; \
    headers=TRUE";

/// The same note with a short first period, and half its principal repaid after a year.
pub(super) const AMORTISING: &str = "d_e=2027-02-01; frn_tbl=2028-01-15,100,50|2029-01-15,50,50";

/// Two half-year periods, the first with two resets.
pub(super) const FREESTYLE: &str = "acc_rt=act/365; \
    flleg_pay=1,2027-01-15,2027-07-15,100|2,2027-07-15,2028-01-17,100; \
    flleg_r_rate=1,2027-01-15,2027-01-15,2027-04-15,0.07|1,2027-04-15,2027-04-15,2027-07-15,0|2,2027-07-15,2027-07-15,2028-01-17,0; \
    flleg_fixpay=2028-01-17,100";

/// One half-year period with two resets.
pub(super) const HISTORY: &str = "pay_tb=1,2026-01-15,2026-07-15,100; fixedpay_tb=2026-07-15,100; \
    reset_tb=1,2026-01-15,2026-01-15,2026-04-15,0.0675|1,2026-04-15,2026-04-15,2026-07-15,0.068";
