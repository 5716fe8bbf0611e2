//! DATE$ and TIME$, which follow machine time.

use vbc_devices::{Context, Outcome, SECOND};

use crate::{Tandy, fault};

const DAY: i64 = 86_400;
const EPOCH_YEAR: i64 = 1970;
/// Days from the epoch to the year 10000, which DATE$ has no room for.
const DAYS_SHOWN: i64 = 2_932_897;

fn month_length(year: i64, month: i64) -> i64 {
    match month {
        2 => 28 + i64::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

/// Days from the epoch to the first of a month.
fn month_start(year: i64, month: i64) -> i64 {
    let days_before = |year: i64| 365 * year + (year - 1) / 4 - (year - 1) / 100 + (year - 1) / 400;
    days_before(year) - days_before(EPOCH_YEAR) + (1..month).map(|month| month_length(year, month)).sum::<i64>()
}

/// The numbers between the separators, each of up to four digits.
fn fields(text: &[u8], separators: &[u8]) -> Option<Vec<i64>> {
    let number = |field: &[u8]| {
        let is_number = (1..=4).contains(&field.len()) && field.iter().all(u8::is_ascii_digit);
        is_number.then(|| field.iter().fold(0, |value, digit| value * 10 + i64::from(digit - b'0')))
    };
    text.split(|byte| separators.contains(byte)).map(|field| number(field.trim_ascii())).collect()
}

impl Tandy {
    /// Seconds from the epoch.
    fn seconds(&self, context: &Context<'_>) -> i64 {
        let elapsed = (context.now() / SECOND).cast_signed();
        context.devices.settings.start_time.clamp(-DAY * DAYS_SHOWN, DAY * DAYS_SHOWN) + elapsed + self.clock_offset
    }

    pub(crate) fn date(&mut self, context: &mut Context<'_>) -> Outcome<Vec<u8>> {
        let day = self.seconds(context).div_euclid(DAY).clamp(month_start(1900, 1), DAYS_SHOWN - 1);
        let latest_year = EPOCH_YEAR + day / 365 + 1;
        let mut months = (1900..=latest_year).rev().flat_map(|year| (1..=12).rev().map(move |month| (year, month)));
        let (year, month) = months.find(|&(year, month)| month_start(year, month) <= day).unwrap_or((1900, 1));
        Ok(format!("{month:02}-{:02}-{year}", day - month_start(year, month) + 1).into_bytes())
    }

    pub(crate) fn set_date(&mut self, context: &mut Context<'_>, date: Vec<u8>) -> Outcome {
        let (month, day, year) = match fields(&date, b"/-").as_deref() {
            Some(&[month @ 1..=12, day, year @ 1..=99]) => (month, day, 1900 + year),
            Some(&[month @ 1..=12, day, year @ 1980..=2099]) => (month, day, year),
            _ => return Err(fault::ILLEGAL_CALL.into()),
        };
        fault::within(day, 1..=month_length(year, month) as usize)?;
        self.clock_offset += (month_start(year, month) + day - 1 - self.seconds(context).div_euclid(DAY)) * DAY;
        Ok(())
    }

    pub(crate) fn time(&mut self, context: &mut Context<'_>) -> Outcome<Vec<u8>> {
        let second = self.seconds(context).rem_euclid(DAY);
        Ok(format!("{:02}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60).into_bytes())
    }

    pub(crate) fn set_time(&mut self, context: &mut Context<'_>, time: Vec<u8>) -> Outcome {
        let mut fields = fields(&time, b":").ok_or(fault::ILLEGAL_CALL)?;
        fields.resize(fields.len().max(3), 0);
        let [hour @ 0..24, minute @ 0..60, second @ 0..60] = fields[..] else { return Err(fault::ILLEGAL_CALL.into()) };
        self.clock_offset += hour * 3600 + minute * 60 + second - self.seconds(context).rem_euclid(DAY);
        Ok(())
    }
}
