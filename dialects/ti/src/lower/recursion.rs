//! Which line a runaway GOSUB ends in.
//!
//! The console keeps subroutines, loops and the pending values of an expression on one stack. So
//! MEMORY FULL comes not at the GOSUB, but in the line of the subroutine that reaches deepest.

use crate::ast::{Expression, ExpressionKind, PrintItem, Reference, Statement};
use crate::parser::Line;

/// How much of a subroutine is looked at.
const MAX_LINES: usize = 32;

/// The first line to need the most stack, among those that run on from the start of `subroutine`.
pub fn deepest_line(subroutine: &[Line]) -> Option<u32> {
    let runs_on = |line: &&Line| !matches!(line.statement, Statement::Jump(..) | Statement::Return | Statement::End);
    let depths =
        subroutine.iter().take(MAX_LINES).take_while(runs_on).map(|line| (depth(&line.statement), line.number));
    depths.filter(|&(depth, _)| depth > 0).min_by_key(|&(depth, _)| std::cmp::Reverse(depth)).map(|(_, number)| number)
}

fn depth(statement: &Statement) -> usize {
    match statement {
        Statement::Let { value, .. } => 1 + pending(value),
        Statement::If { condition, .. } => pending(condition),
        Statement::For { .. } => 3,
        Statement::Print { items, .. } => items
            .iter()
            .map(|item| if let PrintItem::Value(value) = item { pending(value) } else { 0 })
            .max()
            .unwrap_or(0),
        _ => 0,
    }
}

/// The most values that wait while `expression` is evaluated.
fn pending(expression: &Expression) -> usize {
    match &expression.kind {
        ExpressionKind::Binary(_, left, right) => pending(left).max(1 + pending(right)),
        ExpressionKind::Signed { operand, .. } | ExpressionKind::Bracketed(operand) => pending(operand),
        ExpressionKind::Builtin(_, arguments)
        | ExpressionKind::Reference(Reference { arguments: Some(arguments), .. }) => {
            1 + arguments.values.iter().map(pending).max().unwrap_or(0)
        }
        _ => 0,
    }
}
