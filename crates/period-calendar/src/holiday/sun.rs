//! Equinoxes and solstices, by Jean Meeus's series: a mean instant and its largest periodic terms.

pub(super) const NAMES: [&str; 4] =
    ["march_equinox", "june_solstice", "september_equinox", "december_solstice"];

/// Julian ephemeris days, as polynomials in millennia from 2000.
const MEANS: [[f64; 5]; 4] = [
    [2_451_623.809_84, 365_242.374_04, 0.051_69, -0.004_11, -0.000_57],
    [2_451_716.567_67, 365_241.626_03, 0.003_25, 0.008_88, -0.000_30],
    [2_451_810.217_15, 365_242.017_67, -0.115_75, 0.003_37, 0.000_78],
    [2_451_900.059_52, 365_242.740_49, -0.062_23, -0.008_23, 0.000_32],
];

/// Amplitude in 0.00001 days, phase in degrees, and degrees in a century.
const TERMS: [(f64, f64, f64); 14] = [
    (485.0, 324.96, 1_934.136),
    (203.0, 337.23, 32_964.467),
    (199.0, 342.08, 20.186),
    (182.0, 27.85, 445_267.112),
    (156.0, 73.14, 45_036.886),
    (136.0, 171.52, 22_518.443),
    (77.0, 222.54, 65_928.934),
    (74.0, 296.72, 3_034.906),
    (70.0, 243.58, 9_037.513),
    (58.0, 119.81, 33_718.147),
    (52.0, 297.17, 150.678),
    (50.0, 21.02, 2_281.226),
    (45.0, 247.54, 29_929.562),
    (44.0, 325.15, 31_555.956),
];

/// The Unix time of the event that `NAMES[index]` names, to a few minutes, in the years that the series covers.
pub(super) fn instant(index: usize, year: i32) -> Option<i64> {
    let millennia = f64::from(year - 2000) / 1000.0;
    let mean =
        MEANS[index].iter().rev().fold(0.0, |sum, coefficient| sum * millennia + coefficient);
    let centuries = (mean - 2_451_545.0) / 36_525.0;
    let anomaly = (35_999.373 * centuries - 2.47).to_radians();
    let speed = 1.0 + 0.0334 * anomaly.cos() + 0.0007 * (2.0 * anomaly).cos();
    let shift: f64 = TERMS
        .iter()
        .map(|(size, phase, rate)| size * (phase + rate * centuries).to_radians().cos())
        .sum();
    // The Earth's slowing spin puts clocks behind ephemeris time.
    let lag = 32.0 * (f64::from(year - 1820) / 100.0).powi(2) - 20.0;
    (1000..=3000)
        .contains(&year)
        .then_some(((mean + shift / speed / 1e5 - 2_440_587.5) * 86_400.0 - lag) as i64)
}
