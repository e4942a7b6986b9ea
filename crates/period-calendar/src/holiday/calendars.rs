//! The arithmetic of Easter and of the Hebrew and Islamic calendars. Days are Julian day numbers.

/// Days from 22 March to Gregorian Easter Sunday.
pub(super) fn easter_after_march_22(year: i32) -> i32 {
    let (golden, century, rest) = (year.rem_euclid(19), year.div_euclid(100), year.rem_euclid(100));
    let lunar_correction = (8 * century + 13).div_euclid(25);
    let full_moon =
        (19 * golden + century - century.div_euclid(4) - lunar_correction + 15).rem_euclid(30);
    let to_sunday =
        (32 + 2 * century.rem_euclid(4) + 2 * (rest / 4) - full_moon - rest % 4).rem_euclid(7);
    full_moon + to_sunday - 7 * ((golden + 11 * full_moon + 22 * to_sunday) / 451)
}

/// Easter Sunday of a year of the Julian calendar.
pub(super) fn orthodox_easter(year: i32) -> i32 {
    let march_21 = 1_721_138 + 365 * year + year.div_euclid(4);
    let full_moon = march_21 + (19 * year.rem_euclid(19) + 15) % 30;
    full_moon + 7 - (full_moon + 1).rem_euclid(7)
}

/// 1 Tishri of a Hebrew year.
fn hebrew_new_year(year: i32) -> i32 {
    let elapsed = |year: i32| {
        let months = (235 * i64::from(year) - 234).div_euclid(19);
        let days = 29 * months + (12_084 + 13_753 * months).div_euclid(25_920);
        // The year never starts on a Sunday, Wednesday or Friday.
        (days + i64::from((3 * (days + 1)).rem_euclid(7) < 3)) as i32
    };
    let this = elapsed(year);
    let delay = if elapsed(year + 1) - this == 356 {
        2
    } else {
        i32::from(this - elapsed(year - 1) == 382)
    };
    347_998 + this + delay
}

/// Months count from Nisan, and 12 is the Adar just before Nisan.
pub(super) fn hebrew(year: i32, month: u8, day: u8) -> Option<i32> {
    let (start, end) = (hebrew_new_year(year), hebrew_new_year(year + 1));
    let heshvan = if (end - start) % 10 == 5 { 30 } else { 29 };
    let kislev = if (end - start) % 10 == 3 { 29 } else { 30 };
    // From Adar on the months have fixed lengths, so they count back from the next new year.
    let (first, lengths, index): (i32, &[i32], u8) = match month {
        7..=11 => (start, &[30, heshvan, kislev, 29, 30], month - 7),
        _ => (end - 206, &[29, 30, 29, 30, 29, 30, 29], month % 12),
    };
    let (index, day) = (usize::from(index), i32::from(day));
    (year >= 1 && day <= lengths[index])
        .then(|| first + lengths[..index].iter().sum::<i32>() + day - 1)
}

/// The tabular calendar with the civil epoch.
pub(super) fn islamic(year: i32, month: u8, day: u8) -> Option<i32> {
    let (month, day) = (i32::from(month), i32::from(day));
    let is_long = month % 2 == 1 || (month == 12 && (14 + 11 * year).rem_euclid(30) < 11);
    (year >= 1 && (day < 30 || is_long)).then(|| {
        1_948_439 + 354 * (year - 1) + (3 + 11 * year) / 30 + 29 * (month - 1) + month / 2 + day
    })
}
