//! The fields of `--format`. The values are those of GNU date 9.1, but for years before 0 and flags on `%%`.

use crate::period;

fn written(at: &str, zone: &str, format: &str) -> String {
    let arguments = ["--tz", zone, "--format", format, at];
    period(&arguments).ok().trim_end_matches('\n').to_owned()
}

#[test]
fn fields_flags_and_widths() {
    for (format, expected) in [
        ("%a %A %b %B %h %p %P %Z", "Sun Sunday Jan January Jan AM am NST"),
        ("%C %y %Y %g %G %q %m %j", "20 27 2027 26 2026 1 01 003"),
        ("%d %e %u %w %U %V %W", "03  3 7 0 01 53 00"),
        ("%H %I %k %l %M %S %s", "08 08  8  8 35 09 1798977909"),
        ("%c|%x|%X", "Sun Jan  3 08:35:09 2027|01/03/27|08:35:09"),
        ("%D %F %r %R %T", "01/03/27 2027-01-03 08:35:09 AM 08:35 08:35:09"),
        ("%n%t%%", "\n\t%"),
        ("%N %3N %12N %-6N %_6N|", "012300000 012 012300000000 0123 0123  |"),
        ("%z %:z %::z %:::z %-z %_z %-:z", "-0330 -03:30 -03:30:00 -03:30 -330  -330 -3:30"),
        ("%^a %^b %#B %#p %^P %#Z %^c", "SUN JAN JANUARY am am nst SUN JAN  3 08:35:09 2027"),
        ("%-d %_m %0e %-j %5d %_5Y %+6Y", "3  1 03 3 00003  2027 +02027"),
        ("%10A %010b %-10A %12F %10T", "    Sunday 0000000Jan Sunday 002027-01-03   08:35:09"),
        ("%Ey %EY %Od %OH", "27 2027 03 08"),
    ] {
        assert_eq!(written("2027-01-03T12:05:09.0123Z", "America/St_Johns", format), expected);
    }
}

#[test]
fn offsets_with_and_without_seconds() {
    let format = "%z %:z %::z %:::z";
    let at = "1970-06-01T00:00:00Z";
    assert_eq!(written(at, "Africa/Monrovia", format), "-0044 -00:44 -00:44:30 -00:44:30");
    assert_eq!(written(at, "Asia/Tokyo", format), "+0900 +09:00 +09:00:00 +09");
}

#[test]
fn early_years_have_four_digits() {
    assert_eq!(written("0987-06-05T12:00:00Z", "UTC", "%F %C %y %-Y"), "0987-06-05 09 87 987");
    let ides = period(&["--format", "%F %Y %-Y", "15 March 44 BC"]);
    assert_eq!(ides.ok(), "-0043-03-15 -0043 -43\n");
}

#[test]
fn a_percent_sign_may_have_flags() {
    assert_eq!(period(&["--format", "%-%%_%%0%", "now"]).ok(), "%%%\n");
}

#[test]
fn what_is_no_field_is_refused() {
    for format in
        ["%Q", "%", "%-", "%:H", "%::::z", "%Ea", "%é", "%1025Y", "%99999999999999999999Y"]
    {
        let outcome = period(&["--format", format, "now"]);
        assert!(
            outcome.status == 2 && outcome.stderr.contains(&format!("`{format}`")),
            "{outcome:?}"
        );
    }
}
