//! PEEK, POKE, INP, OUT and WAIT, and the hardware behind the ports.

use vbc_devices::{Context, Key, Outcome};
use vbc_media::sol::byte_of;

use crate::print::send_to_printer;
use crate::timing::{self, Cycles};
use crate::video::{INVERSE, ROWS, code};
use crate::{Sol, memory};

const SERIAL_STATUS: u8 = 0xF8;
const SERIAL_DATA: u8 = 0xF9;
/// Reads the state of the keyboard, tape and parallel port, and switches the tape motors.
const STATUS: u8 = 0xFA;
const TAPE_DATA: u8 = 0xFB;
const KEYBOARD_DATA: u8 = 0xFC;
const PARALLEL_DATA: u8 = 0xFD;
const SCROLL: u8 = 0xFE;

/// In the status ports.
const READY_TO_SEND: u8 = 0x80;
const TAPE_HAS_BYTE: u8 = 0x40;
const NO_PARALLEL_BYTE: u8 = 0x02;
const NO_KEY: u8 = 0x01;
const FIRST_MOTOR: u8 = 0x80;

/// What the keyboard sends for a key that it has.
fn code_of(key: Key) -> Option<u8> {
    Some(match key {
        Key::Character(character) => byte_of(character)?,
        Key::Enter => code::RETURN,
        Key::Backspace | Key::Delete => code::DELETE,
        Key::Escape => code::ESCAPE,
        Key::Up => code::UP | INVERSE,
        Key::Down => code::DOWN | INVERSE,
        Key::Left => code::LEFT | INVERSE,
        Key::Right => code::RIGHT | INVERSE,
        Key::Function(_) => return None,
    })
}

impl Sol {
    /// Takes a waiting key into the keyboard's latch, which holds it until the next.
    pub(crate) fn take_key(&mut self, context: &mut Context<'_>) -> Outcome<Option<u8>> {
        let code = context.poll_key()?.and_then(code_of);
        self.last_key = code.unwrap_or(self.last_key);
        Ok(code)
    }

    /// The byte of the mounted tape that is under the head, while its motor runs.
    fn tape_byte(&self, context: &Context<'_>) -> Option<u8> {
        let tape = context.devices.settings.tape.as_ref().filter(|_| self.motors & FIRST_MOTOR != 0)?;
        tape.get(self.tape_position).copied()
    }

    pub(crate) fn read_port(&mut self, context: &mut Context<'_>, port: u8) -> Outcome<u8> {
        Ok(match port {
            SERIAL_STATUS => READY_TO_SEND,
            STATUS => {
                let keyboard = if context.peek_key()?.is_some() { 0 } else { NO_KEY };
                READY_TO_SEND | self.tape_byte(context).map_or(0, |_| TAPE_HAS_BYTE) | NO_PARALLEL_BYTE | keyboard
            }
            TAPE_DATA => self.tape_byte(context).inspect(|_| self.tape_position += 1).unwrap_or(0),
            KEYBOARD_DATA => self.take_key(context)?.unwrap_or(self.last_key),
            _ => 0xFF,
        })
    }

    pub(crate) fn write_port(&mut self, context: &mut Context<'_>, port: u8, value: u8) {
        match port {
            SERIAL_DATA | PARALLEL_DATA => send_to_printer(context, value),
            STATUS => self.motors = value,
            SCROLL => self.scroll_register = value % ROWS,
            _ => {}
        }
    }

    pub(crate) fn store(&mut self, address: u16, value: u8) {
        if memory::INTERPRETER.contains(&address) {
            self.poked_over_interpreter.insert(address);
        }
        self.memory.set(address, value);
    }

    pub(crate) fn peek(&mut self, _: &mut Context<'_>, address: i64) -> Outcome<i64> {
        Ok(self.memory.get(address as u16).into())
    }

    pub(crate) fn poke(&mut self, _: &mut Context<'_>, address: i64, value: i64) -> Outcome {
        self.store(address as u16, value as u8);
        Ok(())
    }

    pub(crate) fn inp(&mut self, context: &mut Context<'_>, port: i64) -> Outcome<i64> {
        Ok(self.read_port(context, port as u8)?.into())
    }

    pub(crate) fn out(&mut self, context: &mut Context<'_>, port: i64, value: i64) -> Outcome {
        self.write_port(context, port as u8, value as u8);
        Ok(())
    }

    /// Only a key can change what a port reads, so that is what it waits for.
    pub(crate) fn wait(&mut self, context: &mut Context<'_>, port: i64, mask: i64, wanted: i64) -> Outcome {
        while self.inp(context, port)? & mask != wanted {
            self.last_key = code_of(context.wait_key()?).unwrap_or(self.last_key);
            let level = match port as u8 {
                STATUS => self.inp(context, port)? & !i64::from(NO_KEY),
                KEYBOARD_DATA => self.last_key.into(),
                _ => continue,
            };
            if level & mask == wanted {
                break;
            }
        }
        Ok(())
    }

    pub(crate) fn switch_motor(&mut self, _: &mut Context<'_>, unit: i64) -> Outcome {
        self.motors = match unit {
            1 => FIRST_MOTOR,
            2 => FIRST_MOTOR >> 1,
            _ => 0,
        };
        Ok(())
    }

    pub(crate) fn pause(&mut self, context: &mut Context<'_>, tenths: i64) -> Outcome {
        context.pause(timing::microseconds(tenths.max(0) as Cycles * timing::PAUSE_TICK))
    }
}
