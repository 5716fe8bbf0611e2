//! The keyboard and joysticks.

use vbc_devices::{Joystick, Key, KeySource, Keyboard};

use crate::computer::with_computer;
use crate::exchange::{reply_result, take_text};

fn with_keyboard(action: impl FnOnce(&mut Keyboard)) {
    with_computer(|computer, _| action(&mut computer.session.devices.keyboard));
}

/// The key that a browser's keyboard event calls `name`, if any machine has it.
fn key_named(name: &str) -> Option<Key> {
    let mut characters = name.chars();
    Some(match name {
        "Enter" => Key::Enter,
        "Backspace" => Key::Backspace,
        "Delete" => Key::Delete,
        "Escape" => Key::Escape,
        "ArrowUp" => Key::Up,
        "ArrowDown" => Key::Down,
        "ArrowLeft" => Key::Left,
        "ArrowRight" => Key::Right,
        _ => match (characters.next()?, characters.as_str()) {
            (character, "") => Key::Character(character),
            ('F', number) => Key::Function(number.parse().ok().filter(|number| (1..=10).contains(number))?),
            _ => return None,
        },
    })
}

crate::exports! {
    /// Takes a key's name, and says whether the machines have such a key.
    fn set_key(is_down: bool) -> bool {
        let Some(key) = key_named(&take_text()) else { return false };
        with_keyboard(|keyboard| if is_down { keyboard.press(key) } else { keyboard.release(key) });
        true
    }

    fn set_joystick(index: usize, x: i8, y: i8, fire: bool) {
        with_keyboard(|keyboard| keyboard.set_joystick(index, Joystick { x, y, fire }));
    }

    fn press_break() {
        with_keyboard(Keyboard::press_break);
    }

    /// Takes a text, and types it.
    fn type_text() {
        with_keyboard(|keyboard| keyboard.type_text(&take_text()));
    }

    /// Takes a text and a key script, which are all the input that there will ever be.
    fn set_input() -> bool {
        let (text, script) = (take_text(), take_text().parse());
        reply_result(script.map_err(|error| format!("in the key script, {error}")).map(|script| {
            with_keyboard(|keyboard| {
                keyboard.pipe(&text);
                keyboard.set_script(script);
                keyboard.source = KeySource::Closed;
            });
            Vec::new()
        }))
    }
}
