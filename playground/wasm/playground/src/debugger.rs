//! Breakpoints, and the variables as the page lists them.

use vbc_player::computer::with_computer;
use vbc_player::exchange::{reply_json, take_text};
use vbc_runtime::{ArrayValue, Value};

use crate::prompt::{ScriptEngine, with_prompt};

/// How many of an array's elements are shown.
const MAX_ELEMENTS: usize = 100;

/// A text's codes are the machine's own, so any outside ASCII is shown as a number.
fn show(value: &Value) -> String {
    let character = |&code: &u8| match code {
        b' '..=b'~' => char::from(code).to_string(),
        _ => format!("‹{code}›"),
    };
    match value {
        Value::Number(number) => number.to_string(),
        Value::Text(codes) => format!("\"{}\"", codes.iter().map(character).collect::<String>()),
    }
}

/// The array's name with its upper bounds, and its first elements.
fn show_array(name: &str, array: &ArrayValue, origin: u32) -> (String, String) {
    let bounds: Vec<String> = array.extents.iter().map(|extent| (extent + origin - 1).to_string()).collect();
    let elements: Vec<String> = array.elements.iter().take(MAX_ELEMENTS).map(show).collect();
    let more = if array.elements.len() > MAX_ELEMENTS { " …" } else { "" };
    (format!("{name}({})", bounds.join(",")), elements.join(", ") + more)
}

vbc_player::exports! {
    /// Takes line numbers, parted by blanks.
    fn set_breakpoints() {
        let lines = take_text().split(' ').filter_map(|line| line.parse().ok()).collect();
        with_computer(|computer, _| computer.session.debugger.breakpoints = lines);
    }

    /// Replies with names and values.
    fn variables() {
        let variables = with_prompt(|prompt| prompt.variables(&mut ScriptEngine));
        let origin = with_computer(|computer, _| computer.session.metadata().array_origin);
        let scalars = variables.scalars.iter().map(|(name, value)| (name.clone(), show(value)));
        let arrays = variables.arrays.iter().map(|(name, array)| show_array(name, array, origin));
        reply_json(&scalars.chain(arrays).collect::<Vec<_>>());
    }
}
