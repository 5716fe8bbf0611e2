//! The calls that a compiled TI BASIC program makes.

vbc_devices::host_calls! {
    machine crate::Ti, prefix "ti";
    /// Ends the row being printed.
    [SURE] end_row();
}
