//! CALL: runs the 8080 code that a program has put in memory.

use iz80::{Cpu, Flag, Reg8, Reg16};
use vbc_devices::{Context, Interrupt, Outcome, Wait};

use crate::timing::{self, Cycles};
use crate::{Error, Sol, memory};

/// Where the interpreter's stack is when it calls, and where the routine returns to.
const STACK: u16 = 0x29E0;
const RETURN_ADDRESS: u16 = 0x1E47;
/// The code runs for this long at a time, so that the host can pace it and stop it.
const SLICE: Cycles = 20_000;
const IN: u8 = 0xDB;

/// The processor, which is made at the first CALL.
pub(crate) struct Processor {
    cpu: Cpu,
    /// The address and argument of the call that it is in the middle of.
    call: Option<(u16, u16)>,
}

impl Processor {
    pub fn abandon_call(&mut self) {
        self.call = None;
    }
}

/// The machine as one instruction sees it.
struct Bus<'step, 'run> {
    sol: &'step mut Sol,
    context: &'step mut Context<'run>,
    /// What an IN will read. That may have to wait, so it is found before the instruction starts.
    input: u8,
}

impl iz80::Machine for Bus<'_, '_> {
    fn peek(&mut self, address: u16) -> u8 {
        self.sol.memory.get(address)
    }

    fn poke(&mut self, address: u16, value: u8) {
        self.sol.store(address, value);
    }

    fn port_in(&mut self, _: u16) -> u8 {
        self.input
    }

    fn port_out(&mut self, port: u16, value: u8) {
        self.sol.write_port(self.context, port as u8, value);
    }
}

impl Sol {
    pub(crate) fn call_code(&mut self, context: &mut Context<'_>, address: i64, argument: i64) -> Outcome<i64> {
        let call = (address as u16, argument as u16);
        let mut processor = self.processor.take().unwrap_or_else(|| Processor { cpu: Cpu::new_8080(), call: None });
        if processor.call.replace(call) != Some(call) {
            let registers = processor.cpu.registers();
            registers.set_pc(call.0);
            registers.set16(Reg16::HL, call.0);
            registers.set16(Reg16::DE, call.1);
            registers.set16(Reg16::SP, STACK);
            // With no argument the interpreter leaves the address in DE, and the carry set.
            registers.put_flag(Flag::C, call.0 == call.1);
            self.memory.write(STACK, &RETURN_ADDRESS.to_le_bytes());
        }
        let outcome = self.run_slice(context, &mut processor.cpu);
        self.scribe.send(&mut context.devices.transcript);
        if !matches!(outcome, Err(Interrupt::Wait(_))) {
            processor.abandon_call();
        }
        // Only a reset gets an 8080 out of a halt.
        self.processor = Some(processor).filter(|processor| !processor.cpu.is_halted());
        outcome
    }

    fn run_slice(&mut self, context: &mut Context<'_>, cpu: &mut Cpu) -> Outcome<i64> {
        let slice_end = context.now() + timing::microseconds(SLICE);
        let mut charged = cpu.cycle_count();
        while context.now() < slice_end {
            let address = cpu.registers().pc();
            if address == RETURN_ADDRESS {
                return Ok(cpu.registers().get16(Reg16::HL).into());
            }
            self.step(context, cpu, address)?;
            context.spend(timing::microseconds(cpu.cycle_count()) - timing::microseconds(charged));
            charged = cpu.cycle_count();
        }
        Err(Interrupt::Wait(Wait::Until(context.now())))
    }

    fn step(&mut self, context: &mut Context<'_>, cpu: &mut Cpu, address: u16) -> Outcome {
        if memory::ROM.contains(&address) {
            self.run_solos_routine(context, cpu.registers(), address)?;
            let stack = cpu.registers().get16(Reg16::SP);
            cpu.registers().set_pc(self.memory.word(stack));
            cpu.registers().set16(Reg16::SP, stack.wrapping_add(2));
            return Ok(());
        }
        if memory::INTERPRETER.contains(&address) && !self.poked_over_interpreter.contains(&address) {
            // Address 0 is BASIC's way back to its prompt.
            return Err(if address == 0 { Interrupt::End } else { missing_code(context, address, "the interpreter") });
        }
        let input = match self.memory.get(address) {
            IN => self.read_port(context, self.memory.get(address.wrapping_add(1)))?,
            _ => cpu.registers().get8(Reg8::A),
        };
        cpu.execute_instruction(&mut Bus { sol: self, context, input });
        if cpu.is_halted() {
            context.note(format!("the machine code halted the processor at address {address}"));
            return Err(Interrupt::End);
        }
        Ok(())
    }
}

/// The error for reaching code that only the original software has.
pub(crate) fn missing_code(context: &mut Context<'_>, address: u16, owner: &str) -> Interrupt {
    context.note(format!(
        "CALL reached address {address} ({address:04X} hex), a part of {owner} that vbc does not supply"
    ));
    Error::OutOfBounds.into()
}
