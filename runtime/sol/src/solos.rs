//! The routines of the SOLOS 1.3 ROM that machine code and CALL can use, under their own names.

use iz80::{Flag, Reg8, Reg16, Registers};
use vbc_devices::{Context, Interrupt, Outcome};
use vbc_media::sol::tape::{File, FileName, NAME_BYTES};

use crate::memory::{ESCAPE_STATE, OUTPUT_PORT};
use crate::processor::missing_code;
use crate::timing::{self, Cycles};
use crate::video::{code, escape};
use crate::{Error, Sol};

// The jump table, which is the documented interface.
const START: u16 = 0xC000;
const INIT: u16 = 0xC001;
const RETRN: u16 = 0xC004;
const FOPEN: u16 = 0xC007;
const FCLOS: u16 = 0xC00A;
const RDBYT: u16 = 0xC00D;
const WRBYT: u16 = 0xC010;
const RDBLK: u16 = 0xC013;
const WRBLK: u16 = 0xC016;
const SOUT: u16 = 0xC019;
const AOUT: u16 = 0xC01C;
const SINP: u16 = 0xC01F;
const AINP: u16 = 0xC022;
// Inner routines that programs call all the same.
const KSTAT: u16 = 0xC02E;
const VDMOT: u16 = 0xC054;
const OCHAR: u16 = 0xC098;
const PDOWN: u16 = 0xC0CB;
const PERSE: u16 = 0xC0D5;
const PHOME: u16 = 0xC0E5;
const CLINE: u16 = 0xC0F4;
const PUP: u16 = 0xC104;
const PLEFT: u16 = 0xC10B;
const PRIT: u16 = 0xC115;
const VDADD: u16 = 0xC11C;
const CREM: u16 = 0xC136;
const PBACK: u16 = 0xC13E;
const PCR: u16 = 0xC147;
const PLF: u16 = 0xC14D;
const CRLF: u16 = 0xC2F9;
const ADOUT: u16 = 0xC3E8;
const HBOUT: u16 = 0xC3ED;
const BOUT: u16 = 0xC406;
const HEOUT: u16 = 0xC40B;

/// The routines that do what one of the display's codes does.
const CURSOR_ROUTINES: [(u16, u8); 7] = [
    (PDOWN, code::DOWN),
    (PUP, code::UP),
    (PLEFT, code::LEFT),
    (PRIT, code::RIGHT),
    (PBACK, code::RUB_OUT),
    (PCR, code::RETURN),
    (PLF, code::LINE_FEED),
];

/// The least that any routine takes.
const ROUTINE: Cycles = 130;

/// Offsets in a tape header.
const HEADER_KIND: u16 = 6;
const HEADER_LENGTH: u16 = 7;
const HEADER_LOAD_ADDRESS: u16 = 9;
const HEADER_START_ADDRESS: u16 = 11;

impl Sol {
    /// Does all that the routine at `address` does but return.
    pub(crate) fn run_solos_routine(
        &mut self,
        context: &mut Context<'_>,
        registers: &mut Registers,
        address: u16,
    ) -> Outcome {
        let (a, b) = (registers.a(), registers.get8(Reg8::B));
        match address {
            START | INIT | RETRN => return self.bye(context),
            SINP | KSTAT => self.offer_key(context, registers)?,
            AINP if a.is_multiple_of(4) => self.offer_key(context, registers)?,
            AINP => set_result(registers, 0),
            SOUT => self.output(context, registers, self.memory.get(OUTPUT_PORT)),
            AOUT => self.output(context, registers, a),
            VDMOT => self.output(context, registers, 0),
            OCHAR => self.put_glyph(context, b),
            PERSE => {
                self.obey(context, code::CLEAR);
                self.show_cursor(true);
            }
            PHOME => {
                self.obey(context, code::HOME);
                // It is the end of PERSE, which sets the carry to have the scrolling undone.
                if registers.get_flag(Flag::C) {
                    self.scroll_to(0);
                }
            }
            CLINE => self.erase_rest_of_row(context),
            VDADD => registers.set16(Reg16::HL, self.cursor_address()),
            CREM => {
                self.show_cursor(false);
                registers.set16(Reg16::HL, self.cursor_address());
            }
            CRLF => self.output_text(context, "\n\r"),
            ADOUT => self.output_text(context, &format!("{:04X} ", registers.get16(Reg16::HL))),
            HBOUT => self.output_text(context, &format!("{a:02X} ")),
            HEOUT => self.output_text(context, &format!("{a:02X}")),
            BOUT => self.output_text(context, " "),
            FOPEN | FCLOS | RDBYT | WRBYT | RDBLK | WRBLK => {
                let outcome = self.run_tape_routine(context, registers, address);
                registers.put_flag(Flag::C, outcome != Ok(true));
                registers.put_flag(Flag::S, outcome == Ok(false));
            }
            _ => match CURSOR_ROUTINES.iter().find(|routine| routine.0 == address) {
                Some(&(_, code)) => self.obey(context, code),
                None => return Err(missing_code(context, address, "the SOLOS ROM")),
            },
        }
        timing::spend(context, ROUTINE);
        Ok(())
    }

    fn offer_key(&mut self, context: &mut Context<'_>, registers: &mut Registers) -> Result<(), Interrupt> {
        set_result(registers, self.take_key(context)?.unwrap_or(0));
        Ok(())
    }

    /// Sends register B, and answers in BC if that completes a question about the cursor.
    fn output(&mut self, context: &mut Context<'_>, registers: &mut Registers, port: u8) {
        let byte = registers.get8(Reg8::B);
        if port.is_multiple_of(4) && self.memory.get(ESCAPE_STATE) == escape::BEGUN {
            match byte {
                escape::ASK_POSITION => {
                    registers.set16(Reg16::BC, u16::from_be_bytes([self.cursor_column(), self.cursor_row()]));
                }
                escape::ASK_ADDRESS => registers.set16(Reg16::BC, self.cursor_address()),
                _ => {}
            }
        }
        self.send_to_port(context, port, byte);
        set_result(registers, 0);
    }

    fn output_text(&mut self, context: &mut Context<'_>, text: &str) {
        text.bytes().for_each(|byte| self.send_to_port(context, self.memory.get(OUTPUT_PORT), byte));
    }

    /// Gives false at the end of a file. HL points at a header, for the routines that take one.
    fn run_tape_routine(
        &mut self,
        context: &mut Context<'_>,
        registers: &mut Registers,
        address: u16,
    ) -> Result<bool, Error> {
        let header = registers.get16(Reg16::HL);
        let field = |offset| self.memory.word(header.wrapping_add(offset));
        let name = FileName::new(&self.memory.read(header, NAME_BYTES as u16)).unwrap_or_default();
        // The block routines take a motor's bit in A, and the byte routines a unit's number.
        let is_second =
            if matches!(address, RDBLK | WRBLK) { registers.a() & 0x80 == 0 } else { registers.a() & 2 != 0 };
        let (recorder, open_name) =
            (&mut self.recorders[usize::from(is_second)], &mut self.solos_names[usize::from(is_second)]);
        match address {
            FOPEN if recorder.is_open() => return Err(Error::Access),
            FOPEN => {
                recorder.open();
                *open_name = name;
            }
            FCLOS => recorder.close(context, *open_name, false)?,
            RDBYT => match recorder.read_byte(context, *open_name)? {
                Some(byte) => registers.set_a(byte),
                None => return Ok(false),
            },
            WRBYT => recorder.write(context, &[registers.get8(Reg8::B)])?,
            RDBLK => {
                let file = recorder.load(context, name)?;
                let given = registers.get16(Reg16::DE);
                let start = if given == 0 { file.load_address } else { given };
                (start..=u16::MAX).zip(&file.data).for_each(|(address, &byte)| self.store(address, byte));
                registers.set16(Reg16::DE, file.data.len() as u16);
            }
            _ => {
                let (load_address, start_address) = (field(HEADER_LOAD_ADDRESS), field(HEADER_START_ADDRESS));
                let (kind, data) = (field(HEADER_KIND) as u8, self.memory.read(load_address, field(HEADER_LENGTH)));
                recorder.record(context, File { name, kind, load_address, start_address, data, damage: None })?;
            }
        }
        Ok(true)
    }
}

fn set_result(registers: &mut Registers, value: u8) {
    registers.set_a(value);
    registers.put_flag(Flag::Z, value == 0);
    registers.put_flag(Flag::C, false);
}
