//! CALL KEY and CALL JOYST: the codes that each key unit gives.

use vbc_devices::{Context, Key, Outcome};
use vbc_media::ti::charset;

use crate::Ti;

const NO_KEY: i64 = -1;
/// The keys of the left and the right half of the keyboard, in the order of their codes.
const HALVES: [&[u8; 20]; 2] = [b"XASDWER2345TFVCZBGQ1", b"MHJKUIO7890PL.,N/;Y6"];
/// A fire button has the code of Q or Y.
const FIRE: u8 = 18;
/// The codes of FCTN with 1 to 9, then with `=`.
const FUNCTION_CODES: [u8; 10] = [3, 4, 7, 2, 14, 12, 1, 6, 15, 5];

/// How the whole keyboard is mapped. Unit 0 keeps the mapping that was last asked for.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Mapping {
    /// Unit 3, as the TI-99/4: only capitals, and no control codes.
    Capitals,
    /// Unit 4: control codes are low and function codes high.
    Pascal,
    /// Unit 5: function codes are low and control codes high.
    #[default]
    Basic,
}

#[derive(Default)]
pub struct Keys {
    mapping: Mapping,
    status: i64,
    joystick_height: i64,
    /// What the last scan of the whole keyboard, and of each half, found.
    previous: [Option<u8>; 3],
}

impl Mapping {
    fn code(self, key: Key) -> Option<u8> {
        let function = match key {
            Key::Character(character) => return charset::code(character).map(|code| self.character_code(code)),
            Key::Function(number) => *FUNCTION_CODES.get(usize::from(number).checked_sub(1)?)?,
            Key::Delete => 3,
            Key::Left | Key::Backspace => 8,
            Key::Right => 9,
            Key::Down => 10,
            Key::Up => 11,
            Key::Enter => 13,
            Key::Escape => 15,
        };
        Some(if self == Mapping::Pascal && key != Key::Enter { function | 0x80 } else { function })
    }

    fn character_code(self, code: u8) -> u8 {
        match (self, code) {
            (Mapping::Capitals, 0..32) => code + b'@',
            (Mapping::Capitals, _) => code.to_ascii_uppercase(),
            (Mapping::Basic, 0..32) => code | 0x80,
            _ => code,
        }
    }
}

/// The code of a key in one half of the keyboard. The arrows are printed on E, S, D and X.
fn split_code(half: usize, key: Key) -> Option<u8> {
    let label = match key {
        Key::Character(character) => charset::code(character)?.to_ascii_uppercase(),
        Key::Up => b'E',
        Key::Left => b'S',
        Key::Right => b'D',
        Key::Down => b'X',
        _ => return None,
    };
    HALVES[half].iter().position(|&key| key == label).map(|code| code as u8)
}

impl Keys {
    fn select(&mut self, unit: i64) {
        self.mapping = match unit {
            3 => Mapping::Capitals,
            4 => Mapping::Pascal,
            5 => Mapping::Basic,
            _ => self.mapping,
        };
    }
}

impl Ti {
    pub(crate) fn scan_keys(&mut self, context: &mut Context<'_>, unit: i64) -> Outcome<i64> {
        self.keys.select(unit);
        let half = matches!(unit, 1 | 2).then(|| unit as usize - 1);
        // Programs were written for ALPHA LOCK down, so that is how a person at the keys finds it.
        let (mapping, alpha_lock) = (self.keys.mapping, context.devices.settings.attended);
        let code_of = |key| match half {
            Some(half) => split_code(half, key),
            None => mapping.code(key).map(|code| if alpha_lock { code.to_ascii_uppercase() } else { code }),
        };
        let typed = context.scan_key(|key| code_of(key).is_some())?.and_then(code_of);
        let is_fresh = typed.is_some() && context.devices.keyboard.scan_was_fresh();
        let code = typed.or_else(|| half.filter(|&half| context.joystick_button(half)).map(|_| FIRE));
        let previous = std::mem::replace(&mut self.keys.previous[half.map_or(0, |half| half + 1)], code);
        self.keys.status = match code {
            None => 0,
            Some(_) if is_fresh || code != previous => 1,
            Some(_) => -1,
        };
        Ok(code.map_or(NO_KEY, i64::from))
    }

    pub(crate) fn key_status(&mut self, _: &mut Context<'_>) -> Outcome<i64> {
        Ok(self.keys.status)
    }

    /// Units 3 and 4 only map the keyboard.
    pub(crate) fn scan_joystick(&mut self, context: &mut Context<'_>, unit: i64) -> Outcome<i64> {
        self.keys.select(unit);
        let stick = if matches!(unit, 1 | 2) { context.joystick(unit as usize - 1) } else { Default::default() };
        self.keys.joystick_height = 4 * i64::from(stick.y);
        Ok(4 * i64::from(stick.x))
    }

    pub(crate) fn joystick_height(&mut self, _: &mut Context<'_>) -> Outcome<i64> {
        Ok(self.keys.joystick_height)
    }
}
