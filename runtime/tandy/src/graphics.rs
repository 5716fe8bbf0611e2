//! PSET, PRESET, LINE and POINT. Whatever falls outside the screen is dropped.

use vbc_decimal::Number;
use vbc_devices::{Context, Microseconds, Outcome};

use crate::calls::{BOX, FILLED_BOX, OMITTED};
use crate::lcd::{HEIGHT, WIDTH};
use crate::{Tandy, fault, kind};

type Point = (i64, i64);

const PIXEL_TIME: Microseconds = 400;
/// A fill sets a byte of pixels at a time.
const FILLED_PIXEL_TIME: Microseconds = 20;

fn is_dark(colour: i64) -> Outcome<bool> {
    Ok(colour == OMITTED || fault::within(colour, 0..=255)? != 0)
}

/// The part of the span between two coordinates that lies in `0..size`.
fn clipped(one: i64, other: i64, size: usize) -> std::ops::RangeInclusive<i64> {
    one.min(other).max(0)..=one.max(other).min(size as i64 - 1)
}

impl Tandy {
    /// Makes a point the last one named, which the next STEP is relative to.
    fn move_pen(&mut self, step: i64, x: i64, y: i64) -> Outcome<Point> {
        let origin = if step == 0 { (0, 0) } else { self.pen };
        let coordinate = |value| kind::integer(Number::whole(value));
        self.pen = (coordinate(origin.0 + x)?, coordinate(origin.1 + y)?);
        Ok(self.pen)
    }

    pub(crate) fn plot(&mut self, _: &mut Context<'_>, step: i64, x: i64, y: i64, colour: i64) -> Outcome {
        let (x, y) = self.move_pen(step, x, y)?;
        self.lcd.set_pixel(x, y, is_dark(colour)?);
        Ok(())
    }

    #[expect(clippy::too_many_arguments, reason = "LINE has this many")]
    pub(crate) fn draw(
        &mut self,
        context: &mut Context<'_>,
        from_step: i64,
        from_x: i64,
        from_y: i64,
        to_step: i64,
        to_x: i64,
        to_y: i64,
        colour: i64,
        shape: i64,
    ) -> Outcome {
        let from = if from_x == OMITTED { self.pen } else { self.move_pen(from_step, from_x, from_y)? };
        let to = self.move_pen(to_step, to_x, to_y)?;
        let dark = is_dark(colour)?;
        let time = match shape {
            FILLED_BOX => self.fill(from, to, dark) * FILLED_PIXEL_TIME,
            BOX => {
                let corners = [(from.0, to.1), (to.0, from.1)];
                let sides = corners.map(|corner| self.fill(from, corner, dark) + self.fill(corner, to, dark));
                (sides[0] + sides[1]) * PIXEL_TIME
            }
            _ => self.segment(from, to, dark) * PIXEL_TIME,
        };
        context.spend(time);
        Ok(())
    }

    /// Fills a rectangle, and counts its pixels.
    fn fill(&mut self, from: Point, to: Point, dark: bool) -> u64 {
        let mut count = 0;
        for y in clipped(from.1, to.1, HEIGHT) {
            for x in clipped(from.0, to.0, WIDTH) {
                self.lcd.set_pixel(x, y, dark);
                count += 1;
            }
        }
        count
    }

    /// Draws from the top down by Bresenham's method, as GW-BASIC does, and counts the pixels.
    fn segment(&mut self, from: Point, to: Point, dark: bool) -> u64 {
        let (mut at, end) = if to.1 <= from.1 { (to, from) } else { (from, to) };
        let (width, height) = ((end.0 - at.0).abs(), end.1 - at.1);
        let (across, down) = (((end.0 - at.0).signum(), 0), (0, 1));
        let (major, minor) = if height > width { (down, across) } else { (across, down) };
        let (long, short) = (width.max(height), width.min(height));
        let mut error = long / 2;
        for _ in 0..=long {
            self.lcd.set_pixel(at.0, at.1, dark);
            at = (at.0 + major.0, at.1 + major.1);
            error -= short;
            if error < 0 {
                at = (at.0 + minor.0, at.1 + minor.1);
                error += long;
            }
        }
        long.unsigned_abs() + 1
    }

    pub(crate) fn point(&mut self, _: &mut Context<'_>, x: i64, y: i64) -> Outcome<i64> {
        if y == OMITTED {
            return Ok([self.pen.0, self.pen.1][fault::within(x, 0..=1)?]);
        }
        Ok(self.lcd.pixel(x, y).map_or(-1, i64::from))
    }
}
