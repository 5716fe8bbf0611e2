//! MAT.

use vbc_ir::Operand;
use vbc_media::sol::Word;
use vbc_sol_machine::{Error, calls};

use super::Lowering;
use super::numbers::WORD;
use crate::ast::{MatrixValue, Variable};

fn code_of(operator: Word) -> Operand {
    Operand::integer(operator as i64)
}

impl Lowering<'_> {
    /// Checks a matrix, and gives it the shape that is written after it, if one is.
    fn matrix(&mut self, variable: &Variable) -> Operand {
        if variable.name.is_text {
            self.fail_with(Error::Syntax, &variable.span, "a matrix is needed here, not a string");
        }
        let matrix = Operand::Array(self.array(variable.name));
        self.builder.tell(calls::mat_check(), &[matrix]);
        match &variable.subscripts[..] {
            [] => {}
            [rows, columns] => {
                let arguments = [matrix, self.integer(rows, WORD), self.integer(columns, WORD)];
                self.builder.tell(calls::mat_reshape(), &arguments);
            }
            _ => self.fail_with(Error::Syntax, &variable.span, "a matrix's shape is its rows and its columns"),
        }
        matrix
    }

    pub(super) fn assign_matrix(&mut self, target: &Variable, value: &MatrixValue) {
        let is_reshaped = Operand::integer((!target.subscripts.is_empty()).into());
        let target = self.matrix(target);
        let (call, arguments) = match value {
            MatrixValue::Fill(number) => (calls::mat_fill(), vec![target, is_reshaped, (*number).into()]),
            MatrixValue::Identity => (calls::mat_identity(), vec![target, is_reshaped]),
            MatrixValue::Copy(source) => (calls::mat_copy(), vec![target, self.matrix(source)]),
            MatrixValue::Invert(source) => (calls::mat_invert(), vec![target, self.matrix(source)]),
            MatrixValue::Transpose(source) => (calls::mat_transpose(), vec![target, self.matrix(source)]),
            MatrixValue::Scale(source, operator, scalar) => (
                calls::mat_scale(),
                vec![target, is_reshaped, self.matrix(source), code_of(*operator), self.number(scalar)],
            ),
            MatrixValue::Combine(left, operator, right) => {
                (calls::mat_combine(), vec![target, self.matrix(left), code_of(*operator), self.matrix(right)])
            }
        };
        self.builder.tell(call, &arguments);
    }
}
