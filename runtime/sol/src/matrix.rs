//! The MAT statements.
//!
//! They work on the arrays in place and in the interpreter's order, so its rounding comes out the
//! same, and so does a statement that names one matrix on both sides.

use vbc_decimal::Number;
use vbc_devices::{Array, Context, Outcome};
use vbc_media::sol::Word;

use crate::maths::{self, Answer};
use crate::timing::{self, Cycles};
use crate::{Error, Sol};

/// Sums, products and inverses count their rows and columns in single bytes.
const LONGEST_SIDE: u32 = 255;

#[derive(Clone, Copy)]
struct Matrix {
    array: Array,
    rows: u32,
    columns: u32,
}

impl Matrix {
    fn of(context: &Context<'_>, array: Array) -> Result<Matrix, Error> {
        match context.extents(array)[..] {
            [] => Err(Error::Undimensioned),
            [rows, columns] if u64::from(rows) * u64::from(columns) <= u16::MAX.into() => {
                Ok(Matrix { array, rows, columns })
            }
            _ => Err(Error::MatrixDimension),
        }
    }

    fn small(context: &Context<'_>, array: Array) -> Result<Matrix, Error> {
        let matrix = Matrix::of(context, array)?;
        require(matrix.rows.max(matrix.columns) <= LONGEST_SIDE).map(|()| matrix)
    }

    fn shape(self) -> (u32, u32) {
        (self.rows, self.columns)
    }

    fn length(self) -> u32 {
        self.rows * self.columns
    }

    /// Each row and column, in storage order.
    fn cells(self) -> impl Iterator<Item = (u32, u32)> {
        (0..self.rows).flat_map(move |row| (0..self.columns).map(move |column| (row, column)))
    }

    fn get(self, context: &Context<'_>, (row, column): (u32, u32)) -> Number {
        context.number_at(context.element(self.array, row * self.columns + column))
    }

    fn set(self, context: &mut Context<'_>, (row, column): (u32, u32), value: Number) {
        timing::spend(context, timing::MATRIX_MOVE);
        context.set_number_at(context.element(self.array, row * self.columns + column), value);
    }
}

fn require(shapes_suit: bool) -> Result<(), Error> {
    if shapes_suit { Ok(()) } else { Err(Error::MatrixDimension) }
}

fn calculate(context: &mut Context<'_>, left: Number, operator: Word, right: Number) -> Answer {
    let (operation, cycles): (fn(Number, Number) -> Answer, Cycles) = match operator {
        Word::Plus => (maths::add, timing::MATRIX_ADD),
        Word::Minus => (maths::subtract, timing::MATRIX_ADD),
        Word::Times => (maths::multiply, timing::MATRIX_MULTIPLY),
        Word::Over => (maths::divide, timing::MATRIX_DIVIDE),
        _ => return Err(Error::Syntax),
    };
    timing::spend(context, if left.is_zero() { timing::MATRIX_ADD } else { cycles });
    operation(left, right)
}

fn operator_of(code: i64) -> Result<Word, Error> {
    Word::from_code(code as u8).ok_or(Error::Syntax)
}

impl Sol {
    /// How many elements an array was dimensioned with, whatever its shape is now.
    pub(crate) fn capacity(&self, context: &Context<'_>, array: Array) -> u32 {
        let remembered = context.metadata.arrays.get(array.0).and_then(|entry| self.capacities.get(&entry.name));
        remembered.copied().unwrap_or_else(|| context.extents(array).into_iter().fold(1, u32::saturating_mul))
    }

    /// A target as one row of the elements that a statement changes. Unless the statement gives it
    /// a shape, those include any that an earlier one hid.
    fn run_of(&self, context: &Context<'_>, array: Array, is_reshaped: i64) -> Result<Matrix, Error> {
        let visible = Matrix::of(context, array)?.length();
        Ok(Matrix { array, rows: 1, columns: if is_reshaped == 0 { self.capacity(context, array) } else { visible } })
    }

    /// A target with the shape of a result. The interpreter checks only its rows.
    fn result_in(&self, context: &Context<'_>, array: Array, rows: u32, columns: u32) -> Result<Matrix, Error> {
        require(Matrix::of(context, array)?.rows == rows && rows * columns <= self.capacity(context, array))?;
        Ok(Matrix { array, rows, columns })
    }

    pub(crate) fn mat_check(&mut self, context: &mut Context<'_>, array: Array) -> Outcome {
        Matrix::of(context, array)?;
        Ok(())
    }

    pub(crate) fn mat_reshape(&mut self, context: &mut Context<'_>, array: Array, rows: i64, columns: i64) -> Outcome {
        Matrix::of(context, array)?;
        let capacity = self.capacity(context, array);
        if rows < 1 || columns < 1 || rows * columns > capacity.into() {
            return Err(Error::OutOfBounds.into());
        }
        self.capacities.extend(context.metadata.arrays.get(array.0).map(|entry| (entry.name.clone(), capacity)));
        context.reshape(array, &[rows as u32, columns as u32]);
        Ok(())
    }

    pub(crate) fn mat_fill(
        &mut self,
        context: &mut Context<'_>,
        target: Array,
        is_reshaped: i64,
        value: Number,
    ) -> Outcome {
        let target = self.run_of(context, target, is_reshaped)?;
        target.cells().for_each(|cell| target.set(context, cell, value));
        Ok(())
    }

    pub(crate) fn mat_identity(&mut self, context: &mut Context<'_>, target: Array, is_reshaped: i64) -> Outcome {
        let matrix = Matrix::of(context, target)?;
        require(matrix.rows == matrix.columns)?;
        self.mat_fill(context, target, is_reshaped, Number::ZERO)?;
        (0..matrix.rows).for_each(|index| matrix.set(context, (index, index), Number::ONE));
        Ok(())
    }

    /// The shapes may differ: it copies the elements that both have.
    pub(crate) fn mat_copy(&mut self, context: &mut Context<'_>, target: Array, source: Array) -> Outcome {
        let (target, source) = (Matrix::of(context, target)?, Matrix::of(context, source)?);
        for cell in target.cells().filter(|&(row, column)| row < source.rows && column < source.columns) {
            target.set(context, cell, source.get(context, cell));
        }
        Ok(())
    }

    /// It ignores the shapes, and pairs the elements in storage order.
    pub(crate) fn mat_scale(
        &mut self,
        context: &mut Context<'_>,
        target: Array,
        is_reshaped: i64,
        source: Array,
        operator: i64,
        scalar: Number,
    ) -> Outcome {
        let source = self.run_of(context, source, 0)?;
        require(Matrix::of(context, target)?.length() <= source.length())?;
        let target = self.run_of(context, target, is_reshaped)?;
        for cell in target.cells().take(source.length() as usize) {
            let value = calculate(context, source.get(context, cell), operator_of(operator)?, scalar)?;
            target.set(context, cell, value);
        }
        Ok(())
    }

    pub(crate) fn mat_combine(
        &mut self,
        context: &mut Context<'_>,
        target: Array,
        left: Array,
        operator: i64,
        right: Array,
    ) -> Outcome {
        let (left, right) = (Matrix::small(context, left)?, Matrix::small(context, right)?);
        let operator = operator_of(operator)?;
        if operator == Word::Times {
            require(left.columns == right.rows)?;
            return Ok(multiply(context, self.result_in(context, target, left.rows, right.columns)?, left, right)?);
        }
        // The interpreter does not check the target's shape, and fills it in storage order.
        require(left.shape() == right.shape() && left.length() <= self.run_of(context, target, 0)?.length())?;
        let target = Matrix { array: target, ..left };
        for cell in target.cells() {
            let value = calculate(context, left.get(context, cell), operator, right.get(context, cell))?;
            target.set(context, cell, value);
        }
        Ok(())
    }

    pub(crate) fn mat_transpose(&mut self, context: &mut Context<'_>, target: Array, source: Array) -> Outcome {
        let (target, source) = (Matrix::of(context, target)?, Matrix::of(context, source)?);
        require(target.shape() == (source.columns, source.rows))?;
        for (row, column) in source.cells() {
            target.set(context, (column, row), source.get(context, (row, column)));
        }
        Ok(())
    }

    pub(crate) fn mat_invert(&mut self, context: &mut Context<'_>, target: Array, source: Array) -> Outcome {
        let source = Matrix::small(context, source)?;
        require(source.rows == source.columns)?;
        let target = self.result_in(context, target, source.rows, source.rows)?;
        let augmented = |row| {
            let own = (0..source.columns).map(|column| source.get(context, (row, column)));
            own.chain((0..source.columns).map(|column| Number::whole((row == column).into()))).collect()
        };
        let mut rows: Vec<Vec<Number>> = (0..source.rows).map(augmented).collect();
        let outcome = reduce(context, &mut rows);
        // The interpreter works in the target, so a failure leaves its work there.
        for (row, column) in target.cells() {
            target.set(context, (row, column), rows[row as usize][(source.columns + column) as usize]);
        }
        Ok(outcome?)
    }
}

fn multiply(context: &mut Context<'_>, target: Matrix, left: Matrix, right: Matrix) -> Result<(), Error> {
    for (row, column) in target.cells() {
        target.set(context, (row, column), Number::ZERO);
        for term in 0..left.columns {
            let factors = (left.get(context, (row, term)), right.get(context, (term, column)));
            let product = calculate(context, factors.0, Word::Times, factors.1)?;
            let sum = calculate(context, product, Word::Plus, target.get(context, (row, column)))?;
            target.set(context, (row, column), sum);
        }
    }
    Ok(())
}

/// Gauss-Jordan elimination, which turns the left half of the rows into the identity.
fn reduce(context: &mut Context<'_>, rows: &mut [Vec<Number>]) -> Result<(), Error> {
    let size = rows.len();
    let (mut pivot, mut exchanges) = (0, 0);
    while pivot + 1 < size {
        let (mut row, mut column) = (pivot + 1, pivot);
        while row < size {
            if rows[pivot][column].is_zero() {
                row = (row..size).find(|&row| !rows[row][column].is_zero()).ok_or(Error::MatrixSingular)?;
                rows.swap(pivot, row);
                // An exchange makes the interpreter lose its column. If any row is left to do, it
                // finds only zeros in the first one and wrongly calls the matrix singular.
                column = 0;
                exchanges += 1;
            }
            if eliminate(context, rows, (pivot, column), row)? {
                column = pivot;
            }
            row += 1;
        }
        if exchanges > size * size {
            return Err(Error::MatrixSingular);
        }
        pivot = column + 1;
    }
    for pivot in (1..size).rev() {
        for row in (0..pivot).rev() {
            if rows[pivot][pivot].is_zero() {
                return Err(Error::MatrixSingular);
            }
            eliminate(context, rows, (pivot, pivot), row)?;
        }
    }
    for (index, row) in rows.iter_mut().enumerate() {
        let reciprocal = calculate(context, Number::ONE, Word::Over, row[index])?;
        scale(context, row, Word::Times, reciprocal)?;
    }
    Ok(())
}

/// Clears one element of `row` by the pivot's row, and says whether there was anything to clear.
fn eliminate(
    context: &mut Context<'_>,
    rows: &mut [Vec<Number>],
    (pivot, column): (usize, usize),
    row: usize,
) -> Result<bool, Error> {
    let Ok([pivot_row, row]) = rows.get_disjoint_mut([pivot, row]) else { return Ok(false) };
    let element = row[column];
    if element.is_zero() {
        return Ok(false);
    }
    scale(context, row, Word::Times, pivot_row[column])?;
    scale(context, row, Word::Over, element)?;
    for (value, &above) in row.iter_mut().zip(pivot_row.iter()) {
        *value = calculate(context, above, Word::Minus, *value)?;
    }
    row[column] = Number::ZERO;
    Ok(true)
}

fn scale(context: &mut Context<'_>, row: &mut [Number], operator: Word, scalar: Number) -> Result<(), Error> {
    for value in row {
        *value = calculate(context, *value, operator, scalar)?;
    }
    Ok(())
}
