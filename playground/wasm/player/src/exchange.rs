//! How texts and bytes cross to and from JavaScript.
//!
//! Numbers are ordinary arguments. JavaScript queues any other with `argument` before a call, and
//! afterwards finds the call's reply at `reply_address`.

use std::cell::RefCell;
use std::collections::VecDeque;

use serde::Serialize;

thread_local! {
    static ARGUMENTS: RefCell<VecDeque<Vec<u8>>> = const { RefCell::new(VecDeque::new()) };
    static REPLY: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Exports functions to JavaScript under their own names.
#[macro_export]
macro_rules! exports {
    ($($(#[$doc:meta])* fn $name:ident($($parameter:ident: $kind:ty),* $(,)?) $(-> $result:ty)? $body:block)*) => {$(
        $(#[$doc])*
        #[allow(unsafe_code)]
        #[unsafe(no_mangle)]
        extern "C" fn $name($($parameter: $kind),*) $(-> $result)? $body
    )*};
}

exports! {
    /// Queues an argument, and gives the address at which to write it.
    fn argument(length: usize) -> *mut u8 {
        ARGUMENTS.with_borrow_mut(|arguments| arguments.push_back_mut(vec![0; length]).as_mut_ptr())
    }

    fn reply_address() -> *const u8 {
        REPLY.with_borrow(Vec::as_ptr)
    }

    fn reply_length() -> usize {
        REPLY.with_borrow(Vec::len)
    }
}

/// The next argument in the queue.
pub fn take_bytes() -> Vec<u8> {
    ARGUMENTS.with_borrow_mut(VecDeque::pop_front).unwrap_or_default()
}

pub fn take_text() -> String {
    String::from_utf8_lossy(&take_bytes()).into_owned()
}

pub fn take_dialect() -> vbc_abi::Dialect {
    take_text().parse().expect("the scripts know every dialect's name")
}

pub fn reply(bytes: impl Into<Vec<u8>>) {
    REPLY.set(bytes.into());
}

pub fn reply_json(value: &impl Serialize) {
    reply(serde_json::to_vec(value).expect("replies are plain data"));
}

/// Replies with the bytes or with why there are none, and says which.
pub fn reply_result(result: Result<Vec<u8>, String>) -> bool {
    let is_ok = result.is_ok();
    reply(result.unwrap_or_else(String::into_bytes));
    is_ok
}
