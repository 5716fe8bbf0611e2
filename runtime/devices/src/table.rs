//! The [`host_calls!`](crate::host_calls) macro, and the conversions that it is built on.

pub use vbc_abi::{Effects, HostCall, Type};

use crate::Context;

/// The Rust type of each IR type, under the IR's name for it.
pub mod types {
    pub use crate::{Array, Place};
    pub use vbc_decimal::Number;
    /// Whole and below the format's limit, or at least clamped to be.
    pub type Integer = i64;
    pub type Text = Vec<u8>;
}

/// A value that a module can pass to the host.
pub trait Argument {
    fn receive(bits: i64, context: &Context<'_>) -> Self;
}

/// A value that the host can give back. `buffer` is the call's last argument.
pub trait Reply {
    fn send(self, buffer: i64, context: &mut Context<'_>) -> i64;
}

impl Argument for types::Integer {
    fn receive(bits: i64, context: &Context<'_>) -> Self {
        let limit = context.format().whole_limit();
        bits.clamp(-limit, limit)
    }
}

impl Argument for types::Number {
    fn receive(bits: i64, context: &Context<'_>) -> Self {
        context.format().adopt(bits)
    }
}

impl Argument for types::Text {
    fn receive(bits: i64, context: &Context<'_>) -> Self {
        let text = context.memory.text(bits);
        text[..text.len().min(context.text_limit())].to_vec()
    }
}

impl Argument for types::Array {
    fn receive(bits: i64, _: &Context<'_>) -> Self {
        types::Array(bits as usize)
    }
}

impl Argument for types::Place {
    fn receive(bits: i64, _: &Context<'_>) -> Self {
        types::Place(bits as u32)
    }
}

impl Reply for () {
    fn send(self, _: i64, _: &mut Context<'_>) -> i64 {
        0
    }
}

impl Reply for types::Integer {
    fn send(self, _: i64, _: &mut Context<'_>) -> i64 {
        self
    }
}

impl Reply for types::Number {
    fn send(self, _: i64, _: &mut Context<'_>) -> i64 {
        self.bits()
    }
}

impl Reply for types::Text {
    fn send(self, buffer: i64, context: &mut Context<'_>) -> i64 {
        let text = &self[..self.len().min(context.text_limit())];
        context.memory.write(buffer as u32, text);
        vbc_abi::layout::text_value(buffer as u32, text.len() as u32)
    }
}

/// Declares a machine's host calls, once, for its front end, the emitter and every host.
///
/// ```text
/// host_calls! {
///     machine Ti, prefix "ti";
///     /// Reads the character in a cell.
///     [LIVE] character_at(row: Integer, column: Integer) -> Integer;
///     /// Ends the row being printed.
///     [SURE] end_row();
/// }
/// ```
///
/// The brackets hold its [`Effects`]. Each entry becomes a function that gives its [`HostCall`],
/// and is carried out by the machine's method of the same name, wherever that is defined:
/// `fn character_at(&mut self, context: &mut Context, row: i64, column: i64) -> Outcome<i64>`.
#[macro_export]
macro_rules! host_calls {
    (
        machine $machine:ty, prefix $prefix:literal;
        $($(#[$doc:meta])* [$($effect:ident),*] $name:ident($($parameter:ident: $kind:ident),*) $(-> $result:ident)?;)*
    ) => {
        $(
            $(#[$doc])*
            pub const fn $name() -> &'static $crate::table::HostCall {
                const CALL: $crate::table::HostCall = $crate::table::HostCall {
                    name: concat!($prefix, ".", stringify!($name)),
                    parameters: &[$($crate::table::Type::$kind),*],
                    result: $crate::host_calls!(@type $($result)?),
                    effects: $crate::table::Effects::NONE$(.and($crate::table::Effects::$effect))*,
                };
                const { assert!(CALL.arity() <= $crate::table::HostCall::MAX_ARITY) };
                &CALL
            }
        )*

        /// Every call of this machine.
        pub static ALL: &[&$crate::table::HostCall] = &[$($name()),*];

        impl $crate::Callable for $machine {
            fn calls(&self) -> &'static [&'static $crate::table::HostCall] {
                ALL
            }

            fn call(&mut self, index: usize, context: &mut $crate::Context<'_>, arguments: &[i64]) -> $crate::Outcome<i64> {
                type Handler = fn(&mut $machine, &mut $crate::Context<'_>, &[i64]) -> $crate::Outcome<i64>;
                static HANDLERS: &[Handler] = &[$(|machine, context, arguments| {
                    let &[$($parameter,)* ref rest @ ..] = arguments else { return Ok(0) };
                    $(let $parameter: $crate::table::types::$kind = $crate::table::Argument::receive($parameter, context);)*
                    let reply: $crate::Outcome<$crate::host_calls!(@rust $($result)?)> = machine.$name(context, $($parameter),*);
                    Ok($crate::table::Reply::send(reply?, rest.first().copied().unwrap_or(0), context))
                }),*];
                HANDLERS[index](self, context, arguments)
            }
        }
    };
    (@type) => { None };
    (@type $result:ident) => { Some($crate::table::Type::$result) };
    (@rust) => { () };
    (@rust $result:ident) => { $crate::table::types::$result };
}
