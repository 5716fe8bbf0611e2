//! LIBRARY and CALL. The one library is DBCALLS.LIB, whose routines are native.

use vbc_decimal::Number;
use vbc_devices::{Array, Context, Fault, Interrupt, Outcome};
use vbc_tandy_database::{Argument, CallError, Library, Precision, Routine};

use crate::files::{Drives, FileName};
use crate::workspace::element_count;
use crate::{Kind, Tandy, fault, items};

/// More than a line has room for.
const MAX_ARGUMENTS: usize = 128;
/// The most elements that one subscript can reach.
const MAX_ELEMENTS: u32 = 32_768;

#[derive(Default)]
pub struct Linkage {
    /// Present while the library is open.
    database: Option<Library>,
    routine: Option<Routine>,
    passed: Vec<Argument>,
    /// The arguments as the routine left them.
    returned: Vec<Argument>,
    /// The latest failure, in more words than its code has.
    pub complaint: Option<(Fault, String)>,
}

impl Linkage {
    fn pass(&mut self, argument: Argument) {
        if self.passed.len() < MAX_ARGUMENTS {
            self.passed.push(argument);
        }
    }

    fn changed(&self, index: i64) -> Option<&Argument> {
        let index = usize::try_from(index).ok()?;
        self.returned.get(index).filter(|&argument| self.passed.get(index) != Some(argument))
    }

    fn complain(&mut self, error: CallError) -> Interrupt {
        self.complaint = Some((Fault(error.code()), error.to_string()));
        Fault(error.code()).into()
    }
}

impl Tandy {
    pub(crate) fn open_library(&mut self, context: &mut Context<'_>, name: Vec<u8>) -> Outcome {
        let name = FileName::parse(&name)?.or_extension("LIB");
        if name.is("DBCALLS.LIB") {
            self.library.database.get_or_insert_default();
            return Ok(());
        }
        context
            .note(format!("{name} would be 8086 machine code, which vbc does not run; only DBCALLS.LIB is built in"));
        Err(if name.exists(context) { fault::BAD_LIBRARY } else { fault::FILE_NOT_FOUND }.into())
    }

    pub(crate) fn close_library(&mut self, context: &mut Context<'_>) -> Outcome {
        let Some(mut database) = self.library.database.take() else { return Ok(()) };
        database.close_all(&mut Drives(context)).map_err(|error| {
            context.note(format!("a database could not be closed: {error}"));
            self.library.complain(error)
        })
    }

    pub(crate) fn begin_call(&mut self, _: &mut Context<'_>, routine: Vec<u8>) -> Outcome {
        let library = &mut self.library;
        library.passed.clear();
        library.routine = Routine::named(&items::decode(&routine)).filter(|_| library.database.is_some());
        library.routine.ok_or(fault::UNDEFINED_ROUTINE)?;
        Ok(())
    }

    pub(crate) fn pass_number(&mut self, _: &mut Context<'_>, number: Number) -> Outcome {
        self.library.pass(Argument::Number(number));
        Ok(())
    }

    pub(crate) fn pass_text(&mut self, _: &mut Context<'_>, text: Vec<u8>) -> Outcome {
        self.library.pass(Argument::Text(text));
        Ok(())
    }

    pub(crate) fn pass_array(&mut self, context: &mut Context<'_>, array: Array, kind: i64) -> Outcome {
        // Unlike any other first use, this one does not dimension the array.
        let count = element_count(context, array).min(MAX_ELEMENTS);
        fault::within(count.into(), 1..=usize::MAX)?;
        let numbers = |precision| {
            let elements = (0..count).map(|index| context.number_at(context.element(array, index))).collect();
            Argument::Array { precision, elements }
        };
        self.library.pass(match Kind::from_code(kind) {
            Kind::Integer => numbers(Precision::Integer),
            Kind::Single => numbers(Precision::Single),
            Kind::Double => numbers(Precision::Double),
            Kind::Text => Argument::TextArray,
        });
        Ok(())
    }

    pub(crate) fn call_routine(&mut self, context: &mut Context<'_>) -> Outcome {
        let library = &mut self.library;
        let (database, routine) = library.database.as_mut().zip(library.routine).ok_or(fault::UNDEFINED_ROUTINE)?;
        library.returned = library.passed.clone();
        database.call(routine, &mut library.returned, &mut Drives(context)).map_err(|error| library.complain(error))
    }

    pub(crate) fn is_changed(&mut self, _: &mut Context<'_>, index: i64) -> Outcome<i64> {
        Ok(self.library.changed(index).is_some().into())
    }

    pub(crate) fn changed_number(&mut self, _: &mut Context<'_>, index: i64) -> Outcome<Number> {
        match self.library.changed(index) {
            Some(Argument::Number(number)) => Ok(*number),
            _ => Err(fault::ARGUMENT_TYPE.into()),
        }
    }

    pub(crate) fn changed_text(&mut self, _: &mut Context<'_>, index: i64) -> Outcome<Vec<u8>> {
        match self.library.changed(index) {
            Some(Argument::Text(text)) => Ok(text.clone()),
            _ => Err(fault::ARGUMENT_TYPE.into()),
        }
    }

    pub(crate) fn update_array(&mut self, context: &mut Context<'_>, index: i64, array: Array) -> Outcome {
        if let Some(Argument::Array { elements, .. }) = self.library.changed(index) {
            for (at, &number) in (0..element_count(context, array)).zip(elements) {
                context.set_number_at(context.element(array, at), number);
            }
        }
        Ok(())
    }
}
