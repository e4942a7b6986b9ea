//! Every preference between readings.
//!
//! A row is a name, a weight, the conditions under which it holds, and an example that runs as a test. The weights of
//! a reading's cues are added up, and the reading with the greatest sum wins. A reading below -14 is dropped, so -50
//! rules one out. `sure` and `unsure` change the evidence that a match in running text needs, and a cue that is `off`
//! holds only in the locales that turn it on. `site.rs` says what each condition means.
//!
//! In running text a reading also competes with leaving its words out, which the last two sections weigh. A number
//! that is left out costs 6, so it joins a date only where its own cues add up to more than -6.
//!
//! An example's value is that of `parse`, or the matches of `find` with their words in brackets. It is read on
//! Wednesday 2026-03-11 at 10:00.

use super::rows::{RULED_OUT, Row, Tally, condition, conditions, cues, readings};
use super::site::{Marker, Site};
use crate::grammar::said::Said;
use crate::grammar::shape::{Form, Reading};
use crate::lexicon::any;

cues! {

Part [] {
    each_part: -2 []
        "en" "2½ days" => "P2DT12H";
    impossible_whole: -12 [form(Impossible), !prose]
        "ru" "в 70-х" => "1970-01-01/1980-01-01";
    blocking_phrase: -50 [blocked, !any(
            [is(Month), after(Day), any([capital], [marked(Of)], [behind(OrdinalMark)], [further_behind(On | Until | From | Weekday)])],
            [is(Month), capital, ahead(Digits)], [is(Day), form(Trailed), has(Month)])]
        "en" "good morning 2 you" => "[]";
}

// The glue before a part.
Part [!first] {
    to_after_open_number: -50 [after(Number), marked(To)]
        "fr" "pour 2 nuits du 3 au 5 mai" => "error";
    comma_after_number: -50 [prose, marked(Comma), after(Number)]
        "en" "batch of 9, Monday to Friday" => "[Monday to Friday] 2026-03-09/2026-03-14";
    step_needs_date: -50 [after(Step), !any([is(Date), !weak], [is(Day), any([month_ahead], [opens(DayLabel)], [form(Labelled), !noun_ahead, !opens(Ordinal), !ahead(Of | Unit | Weekday)])])]
        "en" "make that 7:15" => "[7:15] 2026-03-11T19:15";
}

Part [first] {
    from_opens_range: -4 [marked(From)]
        "en" "from Monday" => "2026-03-16/..";
}

Part [marked(Sign)] {
    sign_separates: -50 []
        "en" "May 12-15" => "2026-05-12/2026-05-16";
    sign_after_week: 52 [any([after(Week), marked(Slash), marked(Tight), is(Year)], [marked(Dash), is(Weekday), has(LongPeriod), behind(Dash), further_behind(Unit | Digits | Step), !has(Month)])]
        "de" "KW 12/2027" => "2027-03-22/2027-03-29";
    sign_after_month: 50 [after(Month | Division), is(Day | Year), opens(Digits | Apostrophe), any([marked(Tight)], [marked(Dot), !prose])]
        "en" "Mar-2027" => "2027-03";
    sign_after_day: 50 [after(Day), marked(Tight), any([is(Month), !opens(Digits)], [is(Year), has(Month), any([digits(4)], [repeats_sign])])]
        "en" "19-jan-2027" => "2027-01-19";
    sign_after_year: 50 [after(Year), any([marked(Tight), any([is(Month | Division), !opens(Digits)], [is(Month | Day), marked(Slash)])], [is(Month), marked(Dot), !any([prose, capital])])]
        "en" "2027-jan-19" => "2027-01-19";
    sign_after_weekday: 50 [after(Weekday), any([is(Month), !opens(Weekday)], [marked(Dot), !prose, is(Day | Date), opens(Digits | Number)])]
        "en" "this Friday-Mar-20" => "2026-03-20";
    sign_after_portion: 50 [after(Portion), marked(Tight), !has(Date)]
        "en" "late-March" => "2026-03-21/2026-04-01";
    sign_before_weekday: 52 [marked(Dash), is(Weekday), has(AnyDay), has(Year), !has(Clock), !ahead(Digits | Number | Ordinal | Month | Article), !further_ahead(Month)]
        "en" "23 August 2024 - Friday" => "2024-08-23";
    sign_before_time: 50 [has(AnyDay), !has(Clock | DayPart | Number), any([is(Clock), any([!weak], [form(Labelled)])], [is(DayPart), ahead(Digits)]),
            !any([prose, marked(Dot)]), !soon(Weekday | DayOffset | Month)]
        "en" "Monday - 5pm" => "2026-03-16T17:00";
}

// Numbers without a label.
BareDay | BareMonth | ShortYear | BareHour | DottedClock | SignedClock | CompactClock | SpacedClock [] {
    bare_number_needs_cue: -14 []
        "en" "we sold 8 on Saturday" => "[Saturday] 2026-03-14";
}

BareDay | DayOfWeekday | BareMonth | ShortYear | OpenNumber | BareHour | DottedClock | SignedClock | CompactClock | SpacedClock [!form(Labelled)] {
    number_counts_unit: -50 [any([ahead(Unit | Business), !ahead(Month | At), !month_ahead, !label_ahead], [trailed_by(Times)], [opens(Digits), ahead(Multiplier), !ahead(Number), !labels_needed])]
        "en" "in March 3 days were lost" => "[March] 2026-03; [3 days] P3D";
    number_has_own_label: -12 [trailed_by(YearLabel | MonthLabel | DayLabel | Meridiem), !ahead(On | At | Weekday | Month), !month_ahead]
        "en" "in May 5 pm suits" => "[May] 2026-05; [5 pm] 2026-03-11T17:00";
    number_has_ending: -50 [touches_ahead, ahead(OrdinalMark), !ahead(Dot | At | On | Of | Dash)]
        "es" "el 2 de junio, 21.° vez" => "[2 de junio] 2026-06-02";
    number_opens_next_clause: -50 [prose, !first, noun_ahead, marked(Comma | Filler), !marked(At | On)]
        "en" "next week, 12 cyclists" => "[next week] 2026-03-16/2026-03-23";
    tens_of_an_ordinal: -50 [opens(Number), one_word, ahead(Ordinal), within(20, 30), multiple_of(10)]
        "ru" "к двадцать четвёртому февраля" => "2027-02-24";
    number_among_numbers: -50 [prose, ahead(Digits), !after(Month | Weekday), any([padded, !digits(4)], [further_ahead(Digits)])]
        "fr" "appelle demain au 01 99 00 12 10" => "[demain] 2026-03-12";
    number_needs_label: -50 [labels_needed, !in_range, !ahead(Comma | And | Number), !any(
            [opens(Digits), !noun_ahead, !ahead(Multiplier | Filler), any([after(Month)], [has(DayPart)])],
            [form(Dot | BareMinutes), any([has(AnyDay | DayPart)], [opens(Number), closes(Number)])], [opens(Digits), digits(4)], [digits(6)])]
        "zh" "四晚" => "P4D";
}

BareDay [] {
    day_before_month: 19 [month_ahead, !has(Month)]
        "en" "5 May" => "2026-05-05";
    marked_day_before_month: 4 [first, further_ahead(Digits), prose, month_ahead, !has(Month), marked(On | Article)]
        "en" "On 5 May 20 were hurt" => "[5 May] 2026-05-05";
    day_after_month: 21 [after(Month), !marked(At | On | From | For | To)]
        "en" "May 5" => "2026-05-05";
    day_after_comma: -50 [prose, after(Month), marked(Comma)]
        "en" "Tuesday 24 March, 4-7pm" => "[Tuesday 24 March, 4-7pm] 2026-03-24T16:00/2026-03-24T19:00";
    number_after_month_counts: -14 [prose, after(Month), day_first, noun_ahead]
        "fr" "début avril 8 cyclistes" => "[début avril] 2026-04-01/2026-04-11";
    month_after_in_has_no_day: -12 [prose, after(Month), further_behind(In), any([noun_ahead], [ahead(Neutral | Of)])]
        "en" "in March 12 shops closed" => "[March] 2026-03";
    day_after_article: 14 [!marked(At), marked(Article), within(1, 31), !month_ahead, !after(Month), any([!soon(DayPart)], [ahead(Filler)])]
        "fr" "le 15" => "2026-03-15";
    day_after_weekday: 17 [after(Weekday), opens(Digits), within(1, 31), !marked(At | From | Article), !month_ahead, !noun_ahead, !soon(DayPart),
            !any([ahead(To | Dash | And | Or | Until), !ahead(At), further_ahead(Digits | Number), within(0, 24)])]
        "fr" "vendredi 20" => "2026-03-20";
    number_after_weekday_begins_clause: -10 [!month_ahead, prose, after(Weekday), any([ahead(Neutral)], [marked(Comma), word_ahead, !ahead(At | Of | Month)])]
        "en" "88 Saturday, 22 on the list" => "[Saturday] 2026-03-14";
    day_of_counted_month: 12 [within(1, 31), !marked(Article), !month_ahead,
            any([first, any([ahead(Step), further_ahead(Unit)], [ahead(Of), soon(Unit)])], [after(Anchor), has(LongPeriod)])]
        "en" "15 next month" => "2026-04-15";
    number_after_weekday_is_hour: -12 off [after(Weekday), within(0, 24), !month_ahead]
        "tr" "cuma 20" => "2026-03-13T20:00";
}

// Unlike a bare day, this one may lie months away.
DayOfWeekday [] {
    weekday_names_its_day: 24 [after(Weekday), !marked_as_time, !marked(From), !month_ahead, !noun_ahead, !soon(DayPart), !ahead(Unit | OClock | Meridiem | Dash), !labels_needed,
            any([marked(Article)], [further_behind(Article), !ahead(To | Until)], [ahead(At), !touches_ahead, !marked(On)])]
        "es" "el martes 25" => "2026-08-25";
    number_is_no_firm_day: -18 []
        "en" "Friday 10" => "2026-03-13T10:00";
}

BareDay | RecurringDays [] {
    small_number_after_weekday_is_hour: -12 off [behind(Weekday), !marked(Article), one_word, within(0, 12), !month_ahead, !ahead(At)]
        "en" "Thursday 12" => "2026-03-12T12:00";
}

OrdinalDay [] {
    ordinal_beside_month: 6 [any([month_ahead, !has(Month)], [after(Month), !marked(At | On | From | Comma)])]
        "en" "April the twenty-second" => "2026-04-22";
    ordinal_counts_unit: -6 [ahead(Unit), !ahead(Month | DayLabel | MonthLabel | YearLabel | WeekLabel)]
        "ja" "7月第3週" => "2026-07-20/2026-07-27";
    ordinal_is_also_hour: -3 [opens(Ordinal), opens(Number), !month_ahead, !after(Month | Weekday)]
        "pl" "między drugą a czwartą" => "2026-03-11T14:00/2026-03-11T16:00";
    full_stop_after_hour: -6 [closes(Dot), behind(To | Until | Dash), further_behind(Digits), !month_ahead]
        "pl" "w poniedziałek od 9 do 15." => "[w poniedziałek od 9 do 15] 2026-03-16T09:00/2026-03-16T15:00";
    ordinal_counts_noun: -6 unsure [prose, noun_ahead, !has(Month), !any([has(Weekday), marked(Article)]), any([!opens(Digits)], [!first])]
        "en" "Monday 2nd shift" => "[Monday] 2026-03-16";
    ordinal_of_a_place: -12 [prose, marked(From), has(Clock)]
        "en" "Saturday at 10am from 5th and Main" => "[Saturday at 10am] 2026-03-14T10:00";
}

BareDay | OrdinalDay [] {
    no_month_has_day: -10 [within(32, 99)]
        "en" "May 85" => "1985-05";
    month_has_day_before: -8 [!has(Year), after(Month), day_first, further_behind(Digits | OrdinalMark | Of), !further_behind(From | To)]
        "de" "sie wird am 9. August 18." => "[9. August 18] 2018-08-09 or another reading";
}

BareDay | OrdinalDay | Labelled [is(Day), weak] {
    marked_day: 0 sure [!noun_ahead, !ahead(Of), !marked(Inside), !any([opens(Ordinal), behind(On), behind(Article)]), any(
            [marked_as_date, any([opens(Digits), !one_word], [!word_ahead], [marked(Article), ahead(Neutral | Or)])],
            [opens(Digits), !one_word, any([marked(Article)], [closes(DayLabel), any([!word_ahead], [ahead(Neutral | Or)])])])]
        "en" "see you on the 15th" => "[15th] 2026-03-15";
}

BareMonth [] {
    month_number_after_day: 16 [after(Day), !has(Anchor), !marked(At | From | Of), !month_ahead, !soon(DayPart),
            any([form(Labelled), day_first], [opens(Digits), !noun_ahead, !ahead(To | Dash | And | Or | Until)])]
        "de" "am fünften dritten" => "2027-03-05";
    first_month_of_range: 18 [!form(Labelled), ahead(To | Dash), next_number_before(MonthLabel)]
        "zh" "2027年1到2月" => "2027-01-01/2027-03-01";
}

ShortYear [] {
    short_year_ends_date: 16 [!marked(At), !has(Holiday), any([!marked(From)], [within(32, 99)]),
            any([after(Division)], [after(Month | Day), has(Month), any([has(Day)], [within(60, 99)], [marked(Of), within(32, 99)])]),
            any([touches_behind], [!noun_ahead, !any([soon(DayPart), within(0, 12)], [ahead(To | Dash | And | Or | Until), further_ahead(Digits | Number), within(0, 24)])])]
        "en" "5 May 27" => "2027-05-05";
    short_year_begins_date: 18 [touches_ahead, any([month_ahead, within(32, 99)], [ahead(QuarterLabel | HalfLabel)])]
        "en" "99-Mar-05" => "1999-03-05";
    short_year_in_prose: -2 [prose]
        "en" "a table for 2 March 15" => "[March 15] 2026-03-15";
    short_year_before_word: -6 [prose, !touches_behind, word_ahead, !ahead(At | To | Until)]
        "en" "on 5 May 20 were hurt" => "[5 May] 2026-05-05";
    short_year_stands_apart: -50 [prose, any([marked(Filler)], [marked(Comma), word_ahead, !ahead(At)])]
        "en" "on 3 Oct (65+)" => "[3 Oct] 2026-10-03";
}

BareYear | CompactClock [] {
    last_group_of_digits: -50 [prose, first, behind_long_number, !further_behind(Colon | Dash | Slash | Month)]
        "en" "ring 020 7946 0958 on Monday" => "[Monday] 2026-03-16";
}

BareYear [] {
    unusual_year: -5 [!within(1900, 2099), !marked_as_date, !has(Month | Day), !in_range]
        "en" "we took 1500 on May 5" => "[May 5] 2026-05-05";
    far_year_needs_month: -50 [!within(1000, 2999), !has(Month)]
        "en" "4500" => "error";
    padded_year: -6 [padded]
        "en" "May 5 0930" => "2026-05-05T09:30";
    year_counts_unit: -12 [first, !form(Years), ahead(Unit | Business), !ahead(Month | At), !label_ahead]
        "ru" "В 2020 году 2000 семей получили участки." => "[2020 году] 2020";
    grouped_year_needs_month: -50 [digits(5), !after(Month)]
        "es" "2.020" => "error";
    year_with_unit_needs_date: -50 [form(Years), first, !ahead(Month), !further_ahead(Month)]
        "en" "2020 year" => "P2020Y";
    two_years_need_season: -50 [form(Slash), !has(Division)]
        "en" "2026/27" => "2026-01-01/2028-01-01";
    number_before_date_is_no_year: -6 [prose, first, !marked(On | Of), !touches_ahead, any([noun_behind], [marked(For)]), ahead(On | At | Comma | Of), day_first]
        "pt" "O contador marcava 1987 no dia 1 de março." => "[dia 1 de março] 2027-03-01";
    free_or_marked_year: 0 sure [any(
            [within(1900, 2099), any([!noun_ahead], [marked_as_date], [behind(And), further_behind(Digits)])],
            [marked_as_date, !noun_ahead, !within(1000, 1000)])]
        "en" "built in 1887" => "[1887] 1887";
    year_before_lower_case_word: 0 sure off [!noun_behind, within(1900, 2099), !marked_as_date, noun_ahead, !capital_ahead, !ahead(Counted | Measure)]
        "de" "die Miete wird 2027 erhöht" => "[2027] 2027";
}

OpenNumber [] {
    open_number: -1 unsure []
        "en" "raise it from 2 to 3" => "[]";
    open_number_needs_joiner: -50 [prose, !in_range, !behind(Comma | Number), !ahead(Comma | And | Or | Slash | Number), !marked(Article | On | At)]
        "en" "sold 5 Friday 10pm to 2am" => "[Friday 10pm to 2am] 2026-03-13T22:00/2026-03-14T02:00";
    article_marks_day: -2 [marked(Article), !marked(At)]
        "fr" "à partir du 10" => "2026-04-10/..";
    open_number_before_month: -50 [month_ahead]
        "fr" "tous les soirs à 21h jusqu'au 13 mars" => "from 2026-03-11T21:00, 2026-03-12T21:00, 2026-03-13T21:00";
    open_number_counts_noun: -5 [prose, noun_ahead]
        "en" "on Saturday 10-12 cyclists came" => "[Saturday] 2026-03-14";
}

// Numbers with a label, and dates in digits.
Labelled [] {
    weak_label_alone: -5 [!in_range, weak, first, !name_ahead, !marked_as_date]
        "en" "30s" => "PT30S";
    label_of_length: -50 [any([opens(Multiplier), within(1000, 9999), !closes_after(Ordinal)], [is(Day), trailed_by(MoreThan | LessThan)])]
        "zh" "千年" => "error";
    label_belongs_to_step: -8 [form(Opened), is(Year), behind(Step), opens(Unit)]
        "en" "last year 2000 came" => "[last year] 2025";
    labelled_number_goes_on: -50 [form(Opened), any([ahead(Unit | Colon | Meridiem), !ahead(YearLabel | At)], [any([continued_by(Slash | Dot)], [ahead(Of), further_ahead(Digits)]), !further_ahead_digits(4)])]
        "en" "week 3 of 8" => "[]";
    labelled_short_year_in_prose: -50 [prose, form(Years), !ahead(Digits | Number | Multiplier), !any([form(Opened), any([one_word], [closes_touching])])]
        "en" "she is in year 11" => "[]";
    labelled_day_beyond_month: -50 [is(Day), within(32, 99), !has(Month)]
        "zh" "40日" => "P40D";
}

FullDate | YearAndMonth | DayAndMonth [] {
    last_field_has_label: -50 [!form(LongYear | Closed), any([ahead(Unit | OClock | Meridiem | MonthLabel), !ahead(On | At | Weekday), !label_ahead], [continued_by(Colon)])]
        "en" "by 3-5 days" => "error";
}

YearAndMonth | DayAndMonth [] {
    two_fields_go_on: -50 [any([form(Closed), touches_ahead, ahead(Digits)], [prose, form(Dash), touches_behind, behind(Dash), further_behind(Digits), form(ShortSecond)],
            [!form(Closed), any([month_ahead], [form(Slash), continued_by(Slash)], [form(Dash), continued_by(Dash)], [form(Dot), continued_by(Dot)])])]
        "en" "Monday 1-2-3" => "[Monday] 2026-03-16";
}

FullDate [] {
    spaced_short_date_in_prose: -50 [prose, any([form(Comma)], [form(Spaces), !form(LongYear), !closes_after(Of)])]
        "en" "sizes 10 12 14" => "[]";
    early_unbroken_date_in_prose: -50 [prose, digits(8), within(0, 999)]
        "en" "Monday 01230412" => "[Monday] 2026-03-16";
    version_number: -6 unsure [prose, weak, form(Dot), !marked_as_date, any([!day_first], [form(Reversed)])]
        "en" "bump lodash from 4.17.20 to 4.17.21" => "[]";
}

DayAndMonth [] {
    unusual_separator: -50 [!usual_separator, !form(Closed), !any([form(Dot), any(
            [form(ShortSecond), has(Weekday)], [day_first, !form(ShortSecond | Reversed), any([!prose, within(25, 31)], [behind(Article), !behind(At), decimal_comma])])])]
        "de" "3-5" => "2026-03-11T15:00/2026-03-11T17:00";
    full_stop_closes_no_date: -50 [form(Closed), !closes(OrdinalMark), any([!usual_separator], [capital_ahead], [ahead(End)])]
        "en" "Pi is about 3.14." => "[]";
    dotted_pair_is_time: -50 [form(Dot), any([marked(At), !marked(On)], [!form(Closed), any(
            [!form(ShortSecond), within(0, 23), any([behind(At | OClock)], [day_first, form(Reversed)])],
            [has(NamedDay | DayPart)], [soon(DayPart | DayOffset)], [form(Gapped)])])]
        "de" "morgen 10.05" => "2026-03-12T10:05";
    dashed_pair_is_range: -50 [form(Dash), any([prose, ahead(Digits), further_ahead(Dash)], [has(Date | Clock | DayPart)], [marked(At), !marked(On)],
            [behind(From | Between), !any([ahead(And | To | Dash), further_ahead(Digits)])], [soon(DayPart | DayOffset | Weekday | Step)])]
        "en" "Monday 9-5" => "2026-03-16T09:00/2026-03-16T17:00";
    fraction_of_something: -6 unsure [prose, form(Slash), !marked_as_date, !has(Weekday), !padded, rising,
            any([ahead(Of), !ahead(At), !further_ahead(Digits)], [second_within(2, 4), !behind(Until | From | To | Before | After | For | Dash), !ahead(Dash | To)], [noun_ahead, any([second_within(5, 5)], [second_within(8, 8)], [second_within(10, 10)])])]
        "en" "use a 3/8 socket" => "[]";
    mark_beside_day: -50 [prose, form(Slash), second_multiple_of(10), any([ahead(DayOffset)], [after(NamedDay), !marked(Comma | Filler)])]
        "en" "pain 7/10 yesterday" => "[yesterday] 2026-03-10";
}

YearAndMonth [prose] {
    number_of_standard: -50 [form(Dot), !within(1900, 2099)]
        "en" "see POSIX 1003.1-2001" => "[]";
}

BareYear | ShortYear [] {
    timestamp_takes_no_year: -50 [prose, behind(Timestamp)]
        "en" "03-14 09:26:53.123 1999 I" => "[03-14 09:26:53.123] 2026-03-14T09:26:53.123";
}

Timestamp [] {
    timestamp_in_prose: -50 [prose]
        "en" "1787121912" => "[]";
}

// Clock times.
BareHour | DottedClock | SignedClock | CompactClock | SpacedClock [] {
    marked_time: 18 [marked_as_time]
        "en" "at 5" => "2026-03-11T17:00";
    time_before_zone: 14 [!in_range, !marked_as_time, !beside_day, ahead(Abbreviation | Zulu | Zone | ZoneName)]
        "en" "9 EST" => "2026-03-11T14:00";
    impossible_bare_time: -50 [prose, form(Impossible)]
        "en" "on Monday at 45 he retired" => "[Monday] 2026-03-16";
    weak_marker_in_prose: -18 [prose, first, marked(WeakAt), !form(Labelled | Dot | BareMinutes | MarkedMinutes), !ahead(DayPart | DayOffset | Weekday)]
        "pt" "está 2 a 2." => "[]";
}

BareHour [!marked_as_time] {
    hour_by_day_part: 16 [any([has(DayPart)], [soon(DayPart), within(0, 24), !ahead(DayOffset), !any([ahead(Filler), behind(Article)])])]
        "en" "8 in the morning" => "2026-03-12T08:00";
    number_near_day_part: -4 [prose, any([first, ahead(Step | Comma)], [first, ahead(DayPart), opens(Number)], [noun_ahead], [first, within(13, 24)])]
        "en" "we sold 4 this evening" => "[this evening] 2026-03-11T18:00/2026-03-11T22:00";
    number_counts_beside_day_part: -50 [prose, any([marked(Comma), ahead(DayPart), one_word], [first, ahead(DayPart), any([opens(Number)], [within(1, 1)])], [noun_ahead, !touches_behind, !labels_needed])]
        "en" "three night markets" => "[]";
    unit_is_no_day: -50 [after(Unit), behind(Unit), !near(Every)]
        "de" "Tage 15" => "error";
    hour_after_day: 9 [!continued_by(Dash), any([!prose], [!marked(Of)]), any([!prose], [opens(Digits)]), !has(DayPart), !soon(DayPart), any([has(AnyDay)], [first, !word_ahead, any([behind(Weekday | Weekend)], [behind(Unit), near(Every)])])]
        "en" "Friday 10" => "2026-03-13T10:00";
    hour_ends_clause: 4 [!any([prose, behind(Digits)]), has(AnyDay), !has(DayPart), !marked(Comma | Article), !any([prose, marked(On | For | Filler)]), !word_ahead, !ahead(Digits), !any([ahead(Colon | Dash | Slash), touches_ahead])]
        "en" "see you Friday 10" => "[Friday 10] 2026-03-13T10:00";
    hour_with_ending: 14 [opens(Digits), prose, has(AnyDay), within(1, 12), touches_ahead, ahead(Filler), word_ahead, !labels_needed]
        "en" "tomorrow, 7ish" => "[tomorrow, 7ish] 2026-03-12T07:00";
    number_begins_clause: -6 [prose, has(AnyDay), !has(DayPart), !soon(DayPart), word_ahead, !ahead(To | Until | Or | Abbreviation | Zone)]
        "en" "On May 5, 20 were hurt" => "[May 5] 2026-05-05";
    hour_before_day: 8 [any([!prose], [opens(Digits)]), first, !any([soon(DayPart), !ahead(DayOffset)]), soon(DayOffset | Weekday)]
        "en" "8 on Saturday" => "2026-03-14T08:00";
}

DottedClock | SignedClock | CompactClock | SpacedClock [!marked_as_time] {
    time_beside_day: 12 [beside_day, any([!digits(3)], [soon(DayPart)])]
        "en" "tomorrow 1930" => "2026-03-12T19:30";
    time_in_range: 12 [!beside_day, in_range, any([form(Dot | Dash | BareMinutes)], [padded, digits(4)], [digits(4), behind(To | Dash), further_behind(Digits)])]
        "en" "from 9.30 to 11" => "2026-03-11T09:30/2026-03-11T11:00";
    time_alone: 12 [!beside_day, !in_range, any([padded, digits(4)], [!prose, any(
            [opens(Number), within(1, 12)], [form(BareMinutes), opens(Digits)],
            [form(Dot | Dash), !form(Seconds), !any([usual_separator, second_within(1, 12)])])])]
        "en" "0930" => "2026-03-12T09:30";
}

DottedClock | CompactClock [prose, !marked_as_time, !form(Labelled)] {
    round_minutes: 2 [second_multiple_of(15)]
        "en" "dentist 2.15 on Thursday" => "[2.15 on Thursday] 2026-03-12T14:15";
    odd_minutes: -6 [!second_multiple_of(5), !padded]
        "en" "it fell to 2.37 Thursday" => "[Thursday] 2026-03-12";
    number_with_noun: -6 [noun_ahead, !padded, !behind(Dash | To), any([!form(Dot)], [!has(AnyDay)])]
        "en" "yesterday 1500 runners came" => "[yesterday] 2026-03-10";
}

DottedClock [] {
    labelled_dotted_time: 14 sure [form(Labelled), decimal_comma]
        "es" "sale 15.20 h" => "[15.20 h] 2026-03-11T15:20";
    dotted_length: -50 [form(Labelled), !decimal_comma, closes(Unit)]
        "en" "tomorrow 1.50h" => "[tomorrow] 2026-03-12; [1.50h] PT1H30M";
    full_or_half_hour: 16 sure [prose, decimal_comma, !marked_as_time, !beside_day, !in_range, !form(Labelled | Seconds), digits(2), second_multiple_of(30), !noun_ahead, !ahead(OClock)]
        "de" "Beginn 19.30" => "[19.30] 2026-03-11T19:30";
    round_time_in_range: 0 sure [decimal_comma, in_range, !form(Seconds), second_multiple_of(15), !noun_ahead]
        "pl" "w godz. 13–15.30" => "[13–15.30] 2026-03-11T13:00/2026-03-11T15:30";
    below_one: -50 [prose, digits(1), within(0, 0), !form(Labelled)]
        "en" "at 0.25" => "[]";
}

SignedClock [] {
    signed_minutes_are_round: -50 [any([!second_multiple_of(5)], [month_ahead], [continued_by(Dash | Dot | Comma | Colon)])]
        "ru" "завтра в 17-33" => "error";
    dash_joins_two_hours: -50 [form(Dash), rising, second_within(10, 24)]
        "ru" "завтра в 10-15" => "2026-03-12T10:00/2026-03-12T15:00";
    comma_time_needs_marker: -50 [form(Comma), !behind(At | OClock)]
        "it" "domani 15,30" => "[domani] 2026-03-12";
}

CompactClock [] {
    year_is_no_time: -50 [digits(4), !form(Labelled), !beside_day, !in_range, any([within(1900, 2099)], [within(1000, 2099), any([marked(On)], [trailed_by(On)])])]
        "en" "around 1950" => "1950";
    year_after_month: -50 [digits(4), first, any([behind(Month)], [behind(Dash), further_behind(Month)]), !padded, !form(Labelled)]
        "tr" "9 Ocak 2026'da 35 köy" => "[9 Ocak 2026'da] 2026-01-09";
    year_after_date: -50 [digits(4), !padded, !form(Labelled), !marked(At), any([has(Month | Holiday), !has(Year)], [marked(Of | Article)])]
        "en" "Xmas 2030" => "[Xmas 2030] 2030-12-25";
    number_before_day: -6 [prose, first, !padded, !form(Labelled), !marked_as_time, !soon(DayPart), !in_range, !behind(Weekday)]
        "en" "we sold 1500 on Monday" => "[Monday] 2026-03-16";
    labelled_compact_time: 2 sure [form(Labelled), digits(4), any([padded], [beside_day])]
        "en" "leave 0600h" => "[0600h] 2026-03-12T06:00";
    hundreds_of_hours: -50 [form(Labelled), digits(3), closes(Unit)]
        "en" "at 100h" => "error";
    round_hundred: 0 unsure [prose, digits(3), second_within(0, 0)]
        "en" "capped at 500" => "[]";
    phone_number: -50 [prose, digits(3), continued_by(Dash), further_ahead_digits(4)]
        "en" "call me at 555-0142" => "[]";
    seconds_need_date: -50 [digits(6), !has(AnyDay)]
        "en" "at 120000" => "error";
}

SpacedClock [] {
    spaced_digits: -50 [opens(Digits), !form(MarkedMinutes), !soon(DayPart), !has(DayPart), !any([marked(At), !marked(On), !word_ahead], [!prose, first, within(13, 23), second_multiple_of(5), ahead(End)])]
        "en" "tomorrow 8 40" => "error";
    marker_after_minutes: 12 sure [form(MarkedMinutes), closes(MinutesPast | MinutesTo), !marked_as_time, !beside_day]
        "tr" "dokuzu yirmi geçe" => "[dokuzu yirmi geçe] 2026-03-12T09:20";
}

Clock | DesignatedClock | HourOrLength | SpacedClock [form(BareMinutes)] {
    minutes_count_something: -12 [!form(TightMinutes), !closes(Meridiem | OClock | MinutesPast | MinutesTo),
            any([noun_ahead], [prose, beside_symbol], [month_ahead], [ahead(Unit | OClock), !ahead(At | On)], [trailed_by(Times | DayLabel | MonthLabel | YearLabel)], [continued_by(Colon | Dot | Slash)])]
        "fr" "les 3, 4 et 5 avril" => "2026-04-03/2026-04-06";
    minutes_start_range: -50 [form(MarkedMinutes), behind(Dash | To), any([continued_by(Dash)], [ahead(To), further_ahead(Digits)])]
        "it" "ogni lunedì 9-13 e 15-19" => "from 2026-03-16T09:00, 2026-03-16T15:00, 2026-03-23T09:00";
    second_label: -50 [form(MarkedMinutes), opens_then(OClock), any([closes(OClock)], [ahead(OClock)])]
        "pt" "todos os dias às 14h e 20h" => "from 2026-03-11T14:00, 2026-03-11T20:00, 2026-03-12T14:00";
    fives_in_prose: 0 unsure [prose, form(Fives)]
        "zh" "涨了三点五" => "[]";
    fives_count_noun: -50 [form(Fives), noun_ahead]
        "zh" "明天三点五米" => "[明天] 2026-03-12";
}

Clock | HourOrLength | SpacedClock | BareHour | MinutesToHour [] {
    meridiem_has_other_meaning: -50 [any([opens(Meridiem), opens(At)], [closes(Meridiem), closes(On | At), any([word_ahead], [name_ahead])])]
        "de" "um 12:30 am Bahnhof" => "[12:30] 2026-03-11T12:30";
    meridiem_leads_next_time: -50 [closes_with_leading(Meridiem), ahead(Digits), further_ahead(Colon | Dot), !closes_touching]
        "zh" "5 pm 3:00" => "[pm 3:00] 2026-03-11T15:00";
    noon_is_day_part: -8 [opens(Clock), opens(DayPart), any([one_word, ahead(Digits | Number | OClock)], [form(BareMinutes), any([second_within(1, 3)], [second_within(11, 12)])])]
        "tr" "öğlen 12" => "2026-03-11T12:00";
    ordinal_is_no_hour: -50 [opens(Ordinal), one_word, ahead(Weekday | Weekend | Unit | Month | Fraction | Business), !ahead(OClock)]
        "pl" "w pierwszą sobotę każdego miesiąca" => "from 2026-04-04, 2026-05-02, 2026-06-06";
    noon_with_minutes: 2 [opens(Clock), form(BareMinutes)]
        "fr" "midi quinze" => "2026-03-11T12:15";
    minutes_before_hour: 8 [form(MarkedMinutes), form(Opened)]
        "it" "un quarto alle sei" => "2026-03-11T17:45";
    minutes_belong_to_earlier_words: -50 [prose, form(MarkedMinutes), form(Opened), closes(Digits), any([opens(And)], [closes_after(Filler), closes_touching], [noun_ahead, behind(Digits | Number | OClock | Clock | Unit | DayPart)])]
        "fr" "deux jours et demi (20 cyclistes)" => "[deux jours et demi] P2DT12H";
    odd_minutes_before_hour: -50 [prose, form(MarkedMinutes), form(Opened), opens(Digits), opens_then(Before | After), !second_multiple_of(5)]
        "en" "print sheet no 12 before 2pm" => "[before 2pm] ../2026-03-11T14:00";
    marker_ends_minutes: 6 [form(MarkedMinutes), form(CountedMinutes), !form(Opened), closes(MinutesPast | MinutesTo)]
        "ja" "6時5分過ぎ" => "2026-03-11T18:05";
    of_belongs_to_next_word: -50 [form(MarkedMinutes), !form(Opened), closes(MinutesTo), closes(Of)]
        "en" "it took three quarters of an hour" => "[three quarters of an hour] PT45M";
    hour_counts_something: -50 [any([form(MarkedMinutes), form(Opened)], [is_minutes_to_hour]), !form(Labelled),
            any([ahead(Unit), !ahead(OClock | Meridiem | At | On)], [month_ahead], [continued_by(Colon | Dot | Slash)])]
        "en" "ten to twelve days" => "error";
    hours_with_fraction: -6 unsure [form(CountedMinutes), closes(OClock), closes(Unit), !marked_as_time]
        "tr" "iki buçuk saat" => "PT2H30M";
    number_before_length: -50 [prose, form(CountedMinutes), !form(Labelled | MarkedMinutes), closes(Unit), !marked_as_time, !has(DayPart)]
        "de" "ein 30 Minuten Call" => "[30 Minuten] PT30M";
    decimal_point: -50 [!has(DayPart), counts_fives, closes(OClock), touches_ahead, ahead(Number), further_ahead(Unknown | Counted | Measure | Number | End | Dot | Comma)]
        "zh" "长三点五米" => "[]";
    one_digit_minutes_in_prose: -50 [prose, form(ShortSecond)]
        "en" "mix 1:5" => "[]";
    ratio: 0 unsure [prose, first, decimal_comma, form(Colon), digits(1), within(1, 1), !form(Labelled), !marked_as_time]
        "de" "Maßstab 1:25" => "[]";
    impossible_time_alone: -50 [prose, first, form(Impossible), form(Colon), !marked_as_time, !in_range]
        "en" "parkrun 27:41 last Saturday" => "[last Saturday] 2026-03-07";
}

HourOrLength [] {
    hour_or_length: -6 []
        "fr" "2 heures" => "PT2H";
    marked_hour: 10 [marked_as_time]
        "pl" "koło czwartej" => "2026-03-11T16:00";
    hour_beside_day: 6 [!marked_as_time, any([beside_day], [in_range], [form(Meridiem)])]
        "fr" "demain 2 heures" => "[demain 2 heures] 2026-03-12T14:00";
    unit_labels_marked_hour: -50 [form(Hours), !any([marked(At), has(AnyDay | DayPart)])]
        "en" "at 5 hours" => "error";
    hour_of_timetable: 6 sure [!form(Hours | CountedMinutes), !one_word, any([within(13, 23)], [form(BareMinutes), !within(1, 4)])]
        "fr" "14h" => "2026-03-11T14:00";
    hour_with_fraction: 8 sure [form(MarkedMinutes), form(CountedMinutes), !form(Hours), !closes(Unit), !opens_then(And), !closes_after(And)]
        "fr" "dix heures moins le quart" => "[dix heures moins le quart] 2026-03-12T09:45";
    afternoon_hour_with_counted_minutes: 6 sure [form(CountedMinutes), form(TightMinutes), within(13, 23)]
        "pt" "14h30min" => "2026-03-11T14:30";
}

BareHour | HourOrLength | DottedClock | SignedClock | CompactClock | SpacedClock | MinutesToHour | Clock [weak] {
    marked_clock: 0 sure [any(
            [marked_as_time, !noun_ahead, any([!opens(Number)], [closes(OClock)])],
            [marked(At), !word_ahead], [form(Comma)], [marked(At), form(Dot | Dash), second_multiple_of(5), !ahead(Counted | Measure)], [is_minutes_to_hour, form(Labelled)])]
        "en" "see you at 5" => "[5] 2026-03-11T17:00";
    hour_before_lower_case_word: 0 sure off [marked(At), !marked(WeakAt | For | On), opens(Digits), one_word, noun_ahead, !capital_ahead, !ahead(Counted | Measure)]
        "de" "um 6 losfahren" => "[6] 2026-03-11T18:00";
}

MinutesToHour [] {
    unusual_minutes_to_hour: -50 [!closes(Clock), any([!multiple_of(5)], [within(30, 99)], [!second_within(1, 12)])]
        "en" "seven to nine" => "2026-03-12T07:00/2026-03-12T09:00";
    small_number_starts_range: -50 [opens_then(To | Until), any([behind(From | Between)], [opens(Digits), within(0, 12), !marked(At), !ahead(DayPart)])]
        "en" "10 to 3 pm" => "2026-03-11T10:00/2026-03-11T15:00";
    usual_minutes_to_hour: 8 [any([digits(0)], [within(13, 59)])]
        "en" "at ten to three" => "2026-03-11T14:50";
    marked_minutes_to_hour: 5 [marked(At), !digits(0), within(0, 12)]
        "en" "at 10 to 3 pm" => "2026-03-11T14:50 or another reading";
}

// Names.
Month | Weekday | DayPart | Season | NamedDays | FromToday | SteppedUnit [] {
    weak_word: -2 [weak]
        "en" "on 5 sat Friday" => "[Friday] 2026-03-13";
    step_vouches: 2 sure [weak, form(StepBefore | StepAfter), any([!form(This)], [closes_with_capital], [!word_ahead, !ahead(Comma)])]
        "en" "we marry next may" => "[next may] 2026-05";
    step_belongs_to_next_noun: -50 [form(StepAfter), any([closes_with_leading(Step)], [closes(After | Before)]),
            ahead(Unit | Month | Weekday | Season | Weekend | Holiday), !ahead(DayPart), !any([closes_after(Unit), !ahead(Unit)])]
        "es" "martes próxima semana" => "2026-03-17";
}

Month | Weekday | NamedDays | Season | SteppedUnit | Window [] {
    last_is_a_verb: -50 [form(StepBefore), opens_then(For), !opens_then(Of)]
        "en" "it will last for two hours" => "[for two hours] PT2H";
}

Month | Weekday | NamedDays | FromToday | SteppedUnit | Labelled | FullDate | YearAndMonth | DayAndMonth [weak, !is(Day)] {
    marker_vouches: 2 sure [marked_as_date, !marked(Article), any([!noun_ahead], [capital]), !any([is(Weekday), one_character])]
        "en" "we leave in May" => "[May] 2026-05";
}

DayPart | Season [weak] {
    marked_part: 2 sure [any([marked_as_date], [marked(At)]), !noun_ahead]
        "en" "it blooms in spring" => "[spring] 2026-03-01/2026-06-01";
}

Month | Weekday | NamedDays | Season [form(StepBefore | StepAfter)] {
    stepped_word_is_unit: -6 [any([opens(Unit)], [closes(Unit)])]
        "ja" "先々月" => "2026-01";
}

Month [] {
    letter_is_no_month: -50 [one_word, closes_with_letter, opens(Month), !any([capital, year_ahead]), !labels_needed]
        "pl" "5 v" => "error";
    lower_case_month_is_a_verb: -12 off [prose, weak, !capital, after(Day), !marked(Of), noun_ahead, !behind(OrdinalMark), !further_behind(On | Article | Until | From | Weekday)]
        "en" "plans 1 and 2 may help" => "[]";
}

Weekday [] {
    weekday_is_also_month: -3 [opens(Month)]
        "es" "mar" => "2026-03";
    weekday_before_day: 12 [opens(Month), day_first, !has(Day), ahead(Digits), !year_ahead, !further_ahead(Comma | Digits)]
        "fr" "mar. 7 juil. 2026" => "[mar. 7 juil. 2026] 2026-07-07";
    weekday_among_weekdays: 6 [opens(Month), any([further_ahead(Weekday), !further_ahead(Month)], [further_behind(Weekday), !further_behind(Month)])]
        "es" "abre lun y mar" => "[lun] 2026-03-16; [mar] 2026-03-17";
    weekday_is_plain_word: -50 [prose, weak, !form(StepBefore | StepAfter), !capital, any([word_ahead], [behind(DayOffset)]), !name_ahead, !ahead(At | From)]
        "en" "at 5 sun and rain" => "[5] 2026-03-11T17:00";
    one_character_after_unit: -50 [prose, weak, one_character, after(Unit)]
        "ja" "雨の日に月に行きたい" => "[]";
}

FromToday [] {
    day_is_also_day_part: -8 [opens(DayPart), !has(DayPart), any([behind(Article | On | DayOffset | Weekday)], [has(AnyDay)])]
        "de" "am Morgen" => "2026-03-11T05:00/2026-03-11T12:00";
}

DayPart [] {
    day_part_is_also_day: -8 [!has(AnyDay), !marked(Article | On), opens(DayOffset), one_word]
        "de" "morgen" => "2026-03-12";
    step_stays_with_weekday: -4 [form(StepBefore), after(Weekday)]
        "it" "domenica prossima sera" => "2026-03-22T18:00/2026-03-23T00:00";
    weak_day_part_stands_apart: -8 [prose, weak, any([marked(Comma), !marked(At | On), any([noun_ahead], [capital, opens(GivenName)])], [behind(For), !behind(At | On)])]
        "en" "on 12 June, breakfast included" => "[12 June] 2026-06-12";
    day_part_is_also_time: -3 [opens(Clock), !has(Clock), !ahead(Digits | Number | OClock)]
        "de" "morgen Mittag" => "2026-03-12T12:00";
}

BareUnit [] {
    bare_unit: -2 unsure []
        "en" "week" => "P7D";
    unit_is_also_weekday: -3 [opens(Weekday), first, ahead(End)]
        "ja" "月" => "2026-03-16";
    unit_after_article: 0 sure [any([marked(Article | Of)], [marked_as_date], [has(Portion)]), any([!after(Unit)], [has(Portion)])]
        "en" "the week" => "2026-03-09/2026-03-16";
    unit_names_its_period: 0 sure off [!marked(Article | Of), !marked_as_date, !has(Portion | Unit)]
        "ja" "月末の最終営業日" => "[月末の最終営業日] 2026-03-31";
    unit_with_marker: 0 sure [marked(On), marked(Article), !noun_ahead, !form(Days)]
        "en" "busy during the week" => "[week] 2026-03-09/2026-03-16";
    unit_begins_other_word: -12 [prose, !first, one_character, touches_ahead, noun_ahead]
        "zh" "明天日报出版" => "[明天] 2026-03-12";
    unit_belongs_to_number: -50 [prose, first, behind(Digits | Number | Multiplier)]
        "fr" "j'ai 30 ans demain" => "[demain] 2026-03-12";
    week_after_day_in_prose: -12 [prose, form(Weeks), has(AnyDay), !marked(Of | On), !labels_needed]
        "en" "tomorrow the week starts" => "[tomorrow] 2026-03-12";
}

SteppedUnit [] {
    day_labels_next_number: -8 [closes(DayLabel), form(StepBefore), ahead(Digits)]
        "pt" "no próximo dia 2 de junho" => "2026-06-02";
}

SteppedUnit | BareUnit [] {
    unit_is_also_day_part: -6 [any([opens(DayPart)], [closes(DayPart)])]
        "tr" "bu gece 2'de" => "2026-03-12T02:00";
}

Direction [] {
    step_alone: -50 []
        "en" "next day 5" => "2026-03-12T17:00";
    step_before_date: 50 []
        "en" "last 3 March" => "2026-03-03";
    number_after_stepped_day_is_hour: -50 off [ahead(DayLabel)]
        "en" "next day 5" => "2026-03-12T17:00";
}

Window | FirstUnits [] {
    step_inside_length: -50 [form(StepInside)]
        "zh" "3上周" => "error";
    step_between_count_and_unit: 50 [form(StepInside), !closes(Count)]
        "fr" "les 3 prochains jours" => "2026-03-12/2026-03-15";
    this_length_is_no_window: -50 [prose, form(This)]
        "en" "these two weeks were hard" => "[two weeks] P14D";
    length_has_own_marker: -8 [ahead(Ago | Earlier | Before | After), near(And | Comma)]
        "en" "in the past 2 years and 3 weeks ago" => "[in the past 2 years] 2024-03-11/2026-03-11; [3 weeks ago] 2026-02-18T10:00";
}

SteppedUnit | Window [prose] {
    letter_is_no_unit: -50 [closes_with_letter, !closes_after(Digits)]
        "en" "at half past six w 2 pizzas" => "[]";
}

FirstUnits [] {
    step_counts_from_now: -50 []
        "en" "in May the past 3 days" => "[May] 2026-05; [past 3 days] 2026-03-08/2026-03-11";
    step_counts_within_whole: 72 off [has(LongPeriod)]
        "zh" "五月前三天" => "2026-05-01/2026-05-04";
}

Nth [] {
    last_is_a_step: -50 [opens(Step), !ahead(Of)]
        "de" "vorletzte Woche Freitag" => "2026-02-27";
    last_belongs_to_month: -50 [closes_after(Step), closes_after(Final), !opens(Final), form(Months | Years)]
        "en" "the 5th last month" => "2026-02-05";
    ordinal_after_month_is_its_day: -50 [form(Weekdays), any([after(Month), !has(Day), !marked(Of), within(1, 99)], [within(6, 999), !ahead(Of)])]
        "en" "March 20th Friday" => "2026-03-20";
    late_week_is_of_the_year: 0 sure off [form(Weeks), within(6, 53)]
        "zh" "他在第十周走" => "[第十周] 2027-03-08/2027-03-15";
    position_counts_item: 4 [ahead(Of)]
        "de" "der vorletzte Tag des Jahres" => "2026-12-30";
    weekday_of_month: 8 [form(Weekdays), after(Month)]
        "tr" "Nisan'ın ikinci salısı" => "2026-04-14";
}

Portion [] {
    portion_is_a_verb: -50 [prose, weak, form(Edge), !ahead(Month)]
        "en" "we start next week" => "[next week] 2026-03-16/2026-03-23";
    portion_is_also_day_part: -4 [opens(DayPart)]
        "de" "morgen früh." => "2026-03-12T05:00/2026-03-12T12:00";
    portion_before_noun: -50 [prose, any([!first, noun_ahead, !has(Anchor), !labels_needed], [one_character, weak, any([noun_ahead, touches_ahead], [first, touches_behind])])]
        "en" "in June late fees apply" => "[June] 2026-06";
}

// Offsets.
Offset | OffsetFromDate | OffsetAfterDate | SignedOffset [] {
    sign_between_lengths: -50 [after(Clock), behind(Unit), !has(Date)]
        "en" "2h - 15m" => "PT1H45M";
    marked_offset: 4 []
        "en" "the weekend after Easter" => "2026-04-11/2026-04-13";
    length_belongs_to_step: -12 [first, led_by(Step), !behind(After | Before | Later | Earlier | Ago | In)]
        "en" "meet next month after 3pm" => "[next month] 2026-04; [after 3pm] 2026-03-11T15:00/..";
    marked_hour_is_no_offset: -50 [behind(At), !behind(On | Filler), number_before(OClock)]
        "fr" "chaque lundi de janvier à 9h à partir du 7" => "from 2027-01-04T09:00, 2027-01-11T09:00, 2027-01-18T09:00";
    day_of_month_is_no_offset: -50 [has(Month), has(LongPeriod), number_before(DayLabel | MonthLabel)]
        "zh" "5月10日前" => "../2026-05-10";
}

Offset [] {
    marker_opens_range: -10 [any([opens(Within | Since)], [opens(After | Before | Until), closes(OClock), !closes(Count)])]
        "nl" "na 5 uur" => "2026-03-11T17:00/..";
    leading_marker_comes_first: -50 [form(Trailed), led_by(In | Ago)]
        "nl" "ik ben over 5 minuten terug" => "[over 5 minuten] 2026-03-11T10:05";
    marker_leads_date: -8 [closes_with_leading(Before | After), any([name_ahead], [ahead(Article)])]
        "en" "two days after the 5th" => "2026-04-07";
    offset_counts_from_noun: -50 [prose, closes(Before | After), closes(Earlier | Later), any([ahead(Article)], [noun_ahead])]
        "en" "a year after the sale" => "[a year] P1Y";
    length_of_a_distance: -50 [prose, form(Opened), opens(In), behind(Measure)]
        "en" "I ran 10 km in 52 minutes" => "[52 minutes] PT52M";
    short_year_is_no_offset: -50 [opens(On), digits(2), closes(YearLabel)]
        "pl" "w 95 roku" => "1995";
    later_begins_portion: -50 [closes(Portion), ahead(Step)]
        "en" "30 minutes later this week" => "[30 minutes] PT30M; [later this week] 2026-03-11/2026-03-16";
    unit_labels_next_number: -50 [form(Opened), opens_then(Unit), closes(Unit), ahead(Digits | Number)]
        "en" "in week 5" => "2027-02-01/2027-02-08";
}

OffsetFromDate [] {
    length_after_for: -14 [behind(For)]
        "en" "for 3 days from Monday" => "2026-03-16/2026-03-19";
}

SignedOffset [] {
    sign_in_prose: -50 [prose, any([first, any([form(Gapped)], [touches_behind], [behind(Digits | Number | Unit)])], [!first, opens(Minus), !after(Anchor)])]
        "en" "Monday - 2 hours of talks" => "[Monday] 2026-03-16; [2 hours] PT2H";
    dash_joins_range: -50 [opens(Dash), any(
            [!has(Date), any([after(Number)], [behind(Digits | Number)])],
            [!first, !after(Anchor), form(Labelled)],
            [ahead(Ago | Earlier | Later | Before | After | CountedFrom)])]
        "fr" "9am - 11h" => "2026-03-11T09:00/2026-03-11T11:00";
}

WeeksFromDay [] {
    weeks_of_rate: -50 [any([!first], [behind(For | Times | Per | Every | In | Digits | Number)])]
        "en" "away for two weeks on Friday" => "[for two weeks] P14D; [Friday] 2026-03-13";
}

WeekAfter [] {
    week_is_its_own_noun: -50 [any([!after(Weekday)], [has(Day | Anchor)], [touches_behind], [marked(Of | On | Article | Comma)], [ahead(Digits | Number | Of | Step)], [prose, noun_ahead])]
        "en" "Tuesday of the week" => "2026-03-10";
}

// Zones.
Zone [] {
    weak_zone_needs_time: -12 [weak, any([first], [prose, any([!has(Clock | Number)], [noun_ahead])])]
        "en" "at 5pm central station" => "[5pm] 2026-03-11T17:00";
}

Abbreviation [] {
    abbreviation_is_a_word: -50 [prose, any([!capital, !any([after(Clock), !word_ahead])], [!has(Clock | Number | DayPart), !ahead(Digits | At)], [marked(On), noun_ahead])]
        "en" "at 5pm eat something" => "[5pm] 2026-03-11T17:00";
}

Zulu [] {
    zulu_follows_time: -50 [any([!after(Clock)], [!touches_behind, opens(From | Of | On | At | Filler | Neutral)], [prose, !touches_behind, !capital])]
        "pl" "o 14:25 z peronu 2" => "[14:25] 2026-03-11T14:25";
}

ZoneOffset [] {
    revision_is_no_zone: -50 [prose, opens(Dash), touches_behind, closes_after(Dash), any([digits(1)], [digits(2), !has(Date)])]
        "en" "dbus (1.14.10-1~deb12u1)" => "[]";
    offset_follows_time: 4 []
        "en" "may 5 2026 10.00 -0500" => "2026-05-05T15:00";
    sign_is_no_zone: -50 [any([!after(Clock), !any([after(Year), has(Seconds), digits(4), !touches_behind])], [ahead(Meridiem | OClock | Colon | Slash | Month), !ahead(On)],
            [form(Dash), !has(Seconds), !near(TimeDesignator), any([!digits(4)], [touches_behind])])]
        "en" "10:00-11:00" => "2026-03-11T10:00/2026-03-11T11:00";
}

// Lengths.
Length [] {
    year_is_no_length: -50 [number_before(YearLabel), any([labels_needed, opens(Number), opens_then(Number)], [within(1000, 2199), !any(
            [ahead(Ago | Earlier), !ahead(Before | Until)],
            [ahead(Ago | Earlier | Later | In), multiple_of(100), within(0, 1899)],
            [behind(In | Ago), !behind(On | Within | Before | After)])])]
        "zh" "2020年前" => "../2020-01-01";
    month_is_no_length: -50 [weak, within(1, 12), number_before(MonthLabel)]
        "zh" "3月后" => "2026-04-01/..";
    unit_labels_next_date: -50 [prose, led_by(Numbered), closes(DayLabel), ahead(Digits)]
        "pt" "apto 1204 dia 19/03" => "[19/03] 2026-03-19";
    number_before_article: -50 [prose, opens(Digits), opens_then(Count), !opens_then(Filler | Unit)]
        "en" "it pays 500 a month" => "[a month] P1M";
    number_before_for: -50 [opens(Digits | Number), opens_then(For), !opens_then(Of)]
        "en" "oven on 180 for an hour" => "[for an hour] PT1H";
    marker_is_no_unit: -50 [one_character, opens(Unit), opens(From | On | At | Of | Since)]
        "ru" "с 13 до 15:30" => "2026-03-11T13:00/2026-03-11T15:30";
    age_is_no_length: -50 [prose, form(Years | Months | Weeks | Days), any([trailed_by(Age)], [led_by(Age), form(Years), !ahead(Of), !any([noun_ahead, !behind(At), !capital_ahead])])]
        "en" "a 45-year-old" => "[]";
}

LengthMinutes [] {
    minutes_touch_hour: -50 [prose, any([!touches_behind], [!further_behind(Digits)])]
        "en" "in 2 hours 20 came" => "[in 2 hours] 2026-03-11T12:00";
    minutes_have_own_label: -50 [any([ahead(Unit | Month | Colon | Slash | Meridiem | OClock | Times)], [continued_by(Dot)])]
        "zh" "每8小时一次" => "from 2026-03-11T10:00, 2026-03-11T18:00, 2026-03-12T02:00";
}

FurtherCount [] {
    count_has_own_noun: -50 [any([ahead(Unit)], [noun_ahead])]
        "en" "in a day or two weeks" => "[in a day] 2026-03-12T10:00; [two weeks] P14D";
}

Arithmetic [] {
    arithmetic_in_prose: -50 [prose]
        "en" "it took 2 hours - 5 minutes were lost" => "[2 hours] PT2H; [5 minutes] PT5M";
}

Duration [] {
    date_before_length: -4 []
        "zh" "3日" => "2026-04-03";
    labels_make_a_date: -8 [any([number_before(YearLabel), closes(MonthLabel | DayLabel), !closes(YearLabel)], [number_before(MonthLabel), closes(DayLabel)])]
        "zh" "15年3月2日" => "2015-03-02";
    weak_length: 0 unsure [weak]
        "en" "in her 30s" => "[]";
    comparison_is_an_ending: -50 [form(Trailed), !prose]
        "tr" "3 günden fazla" => "error";
}

// Ranges.
Range [] {
    range: -2 []
        "en" "May 5 - 10am" => "2026-05-05T10:00";
    opened_range: 4 [form(Opened | Trailed | Until)]
        "en" "July 13 until 15" => "2026-07-13/2026-07-16";
    two_times: 4 [has(Clock), is(Clock), !form(Comma | And)]
        "pt" "sábado das 23h às 4h" => "[sábado das 23h às 4h] 2026-03-14T23:00/2026-03-15T04:00";
    night_between_days: 4 [has(DayPart), has(Number), is(Day)]
        "nl" "in de nacht van 3 op 4 mei" => "2026-05-03T22:00/2026-05-04T06:00";
    hours_of_named_day: 0 sure [form(Opened), form(Shared), has(Number), end_has(Number), !noun_ahead]
        "fr" "je serai le 17 de 14 à 16" => "[17 de 14 à 16] 2026-03-17T14:00/2026-03-17T16:00";
    joined_by_and: 8 [form(And)]
        "en" "on 12 and 13 April" => "[12 and 13 April] 2026-04-12/2026-04-14";
    day_before_at: -50 [form(At), !form(Opened | Trailed), has(Number), any([opens(Article), !opens(At)], [behind(Article), !behind(At)]), is(Clock)]
        "fr" "tous les 13 mois le 11 à 17:30" => "from 2026-03-11T17:30, 2027-04-11T17:30, 2028-05-11T17:30";
    time_belongs_to_day: -50 [form(At), has(AnyDay), !has(Clock | Number), !end_has(Date), end_has(Clock | DayPart)]
        "it" "dal 5 maggio alle 7" => "2026-05-05T07:00/..";
    number_to_name: -50 [prose, has(Number), !has(Date | DayPart), is(Weekday | NamedDay | Holiday | Anchor | Month)]
        "en" "move 2 to Friday at 5pm" => "[Friday at 5pm] 2026-03-13T17:00";
    number_to_later_hour: 3 [!closes_after(Dot), has(Number), any([!has(Date)], [!form(At), has(AnyDay)]), is(Clock), rising]
        "en" "10 to 3 pm" => "2026-03-11T10:00/2026-03-11T15:00";
    dash_inside_date: -50 [form(Dash), !form(Gapped), any([has(Day | Number), !has(Month | Clock), is(Month)],
            [has(Day), has(Month), !has(Year | Clock), any([is(Year)], [is(Number), opens_then(Dash)])], [has(Year), !has(Month), is(Date), !end_has(Year)])]
        "en" "28-feb-02" => "2002-02-28";
    time_to_long_period: -50 [any([prose, form(Until), !form(Opened), has(Year), !has(Month), !end_has(Year | Anchor | Number)], [!has(Date), has(Clock | DayPart), end_has(LongPeriod), !end_has(Number)], [has(LongPeriod), !has(Number), !end_has(Date), end_has(Clock)])]
        "en" "1300-1530" => "[1300-1530] 1300-01-01/1531-01-01";
    score: -50 [prose, has(Number), end_has(Number), !form(Opened | Trailed), !has(Month), any([contest], [within(0, 0)], [second_within(0, 0)], [!rising, within(0, 6)])]
        "en" "it ended 2-0 yesterday" => "[yesterday] 2026-03-10";
    numbers_between_days: -12 [prose, has(Number), has(AnyDay), end_has(Number), end_has(Date), form(Dash), !form(Gapped)]
        "en" "K-2 on March 24, 3-5 on March 25" => "[March 24, 3-5] 2026-03-24T15:00/2026-03-24T17:00; [March 25] 2026-03-25";
    moved_between_dates: -50 [prose, moved, any([form(Opened | Trailed)], [opens(From)], [behind(From)]), !form(Dash | And), !has(Number), !end_has(Number), any([has(Date), end_has(Date)], [!has(Date), !end_has(Date)])]
        "en" "moved from Monday to Thursday" => "[Monday] 2026-03-16; [Thursday] 2026-03-12";
    version_before_date: -50 [prose, form(Dash), form(Weak), !form(Opened), has(Year), has(Day), evident]
        "en" "[1.1.12] - 2025-08-26" => "[2025-08-26] 2025-08-26";
    comma_ends_range: -50 [prose, form(Comma), any([form(Until)], [has(Number)]), !form(Opened | Trailed)]
        "en" "sent on Monday, by Friday it was there" => "[Monday] 2026-03-16; [by Friday] ../2026-03-14";
    next_day_is_no_end: -12 [prose, any([has(Weekday)], [behind(Weekday)]), has(Clock | Number), is(Clock | Number), end_has(Weekday), closes_after(Comma)]
        "en" "Sat 10am-2pm, Sun closed" => "[Sat 10am-2pm] 2026-03-14T10:00/2026-03-14T14:00";
    range_needs_closing_marker: -50 [form(Unjoined)]
        "en" "Monday onwards Tuesday" => "error";
    offset_is_no_end: -50 [form(Trailed), is(Anchor), closes(Ago | Earlier | Later | In), form(Unjoined)]
        "tr" "yılbaşından iki gün önce" => "2026-12-30";
}

OpenRange [] {
    sign_compares_version: -50 [prose, !opens_with_word, closes_after(Dot), !has(Date)]
        "en" "needs libxcb >= 1.10" => "[]";
    marker_vouches_for_side: 2 sure [!evident, !noun_ahead, !has(Number | Unit), !any([has(Day), !has(Month | Holiday)]), !closes(Unit | Ordinal), !closes(OrdinalMark)]
        "en" "closed until May" => "[until May] ../2026-06-01";
    weak_opener_in_prose: -50 [prose, form(Unjoined), any([!has(Clock)], [closes_after(Dot), !decimal_comma, !form(Shared)], [closes(Since), !closes(Starting)])]
        "en" "the notes from Monday" => "[Monday] 2026-03-16";
    timestamp_names_file: -50 [prose, closes(Timestamp), extension_ahead]
        "en" "Screenshot from 2025-03-14 09-26-53.png" => "[2025-03-14 09-26-53] 2025-03-14T09:26:53";
    moved_from_date: -50 [prose, moved, any([opens(From), ahead(To | On | Until | For)], [closes(From), name_ahead], [opens(To), near(From)], [closes(To), near(From)])]
        "ru" "перенесли с 16 марта на 19 марта" => "[16 марта] 2026-03-16; [19 марта] 2026-03-19";
    day_leaves_its_month: -50 [form(Shared), any([month_ahead], [ahead(OrdinalMark), further_ahead(Month)])]
        "de" "jeden Dienstag im August ab dem 2. Juli 2030" => "from 2030-08-06, 2030-08-13, 2030-08-20";
    open_side_counts_noun: -8 [prose, has(Number), any([noun_ahead], [ahead(Of)])]
        "en" "signed yesterday by 5 of them" => "[yesterday] 2026-03-10";
    hours_after_for_are_a_length: -50 [opens(For), opens(Before), closes(Unit), any([opens_then(Count)], [within(24, 99)])]
        "nl" "voor een uur" => "PT1H";
}

RangeWithLength | OffsetFromDate [] {
    date_opens_range: -16 [closes(Digits | OrdinalMark), ahead(To | Until | Dash), further_ahead(Digits | Article)]
        "fr" "pour 2 nuits du 3 au 5 mai" => "[pour 2 nuits] P2D; [du 3 au 5 mai] 2026-05-03/2026-05-06";
}

RangeWithLength [] {
    length_vouches: 0 sure sure [form(Opened | Trailed)]
        "en" "away from May for 3 weeks" => "[from May for 3 weeks] 2026-05-01/2026-05-22";
}

LateContext [] {
    day_after_range: -3 [!opens(Of)]
        "en" "from 5pm to 9am tomorrow" => "2026-03-11T17:00/2026-03-12T09:00";
}

Horizon [] {
    measured_from_now: 4 []
        "nl" "moet binnen 24 uur terug zijn" => "[binnen 24 uur] 2026-03-11T10:00/2026-03-12T10:00";
    weak_horizon: 0 unsure [weak]
        "en" "within day limits" => "[]";
    labelled_number_before_since_is_date: -50 off [closes(Since), number_before(MonthLabel | DayLabel)]
        "ja" "3日以来" => "2026-03-03/..";
}

TimeOnEachDay [] {
    time_on_each_day: 4 []
        "ja" "4月8日〜10日の19時" => "from 2026-04-08T19:00, 2026-04-09T19:00, 2026-04-10T19:00";
    time_ends_range: -8 [!form(Hours), any([has(Month), end_has(Month)], [has(Weekday)], [near(Until), !near(Dash | To)])]
        "en" "from May 3 to May 5 at 7pm" => "2026-05-03T00:00/2026-05-05T19:00";
}

// Lists.
ListedDate [] {
    listed_date: 2 []
        "en" "3, 4 and 5 April" => "[3] 2026-04-03; [4] 2026-04-04; [5 April] 2026-04-05";
    listed_number_counts_something: -50 [!has(Month), any([noun_ahead, has(Number)], [ahead(Unit | Colon | Meridiem | OClock | Times), !ahead(At | On)])]
        "en" "May 5, the ninth month" => "[May 5] 2026-05-05";
}

FurtherItem [] {
    further_item: 0 sure sure []
        "en" "tomorrow at 5 or 6" => "[tomorrow at 5] 2026-03-12T17:00; [6] 2026-03-12T18:00";
    number_after_comma: -50 [form(Comma), closes(Digits | Number), !closes_after(Colon | Dash | To), !ahead(Or | And | Comma)]
        "en" "Thursday at 9:15, 4" => "[Thursday at 9:15] 2026-03-12T09:15";
    further_number_counts_something: -50 [form(Hours), closes(Digits | Number), !closes_after(Colon), any([noun_ahead], [ahead(Of | Unit)], [form(And), one_word, word_ahead])]
        "en" "tomorrow at 5 and 6 more guests" => "[tomorrow at 5] 2026-03-12T17:00";
}

// Recurrences.
Recurrence | OpeningHours [] {
    something_repeats: 2 []
        "zh" "4月14日至16日每晚8点" => "from 2026-04-14T20:00, 2026-04-15T20:00, 2026-04-16T20:00";
    counted_plural_is_a_length: -6 [one_word, behind(Digits | Number)]
        "en" "we stay 2 nights" => "[2 nights] P2D";
}

OpeningHours [] {
    opening_hour_needs_marker: -50 [form(Unjoined), !near(At)]
        "en" "Mon-Fri 9am" => "2026-03-09T00:00/2026-03-13T09:00";
}

RecurringStep [form(Labelled)] {
    day_labels_its_number: -50 []
        "es" "cada día 5" => "from 2026-04-05, 2026-05-05, 2026-06-05";
    number_after_recurring_day_is_hour: 50 off []
        "en" "every day 5" => "from 2026-03-11T17:00, 2026-03-12T17:00, 2026-03-13T17:00";
}

RecurringRate [] {
    rate_needs_marker: -50 [form(Unjoined)]
        "en" "in 3 weeks 2 times" => "[in 3 weeks] 2026-04-01T10:00";
    day_part_is_no_step: -50 [form(Unjoined), opens(DayPart)]
        "tr" "dün gece 2 kez aradı" => "[dün gece] 2026-03-10T21:00/2026-03-11T05:00";
}

RecurringNumber [] {
    listed_number_goes_on: -50 [any([continued_by(Colon | Dot | Slash)], [ahead(Unit | OClock | Meridiem | Times | MonthLabel | DayPart), !ahead(Month)])]
        "en" "every month on the 1st and 5 pm" => "from 2026-04-01T17:00, 2026-05-01T17:00, 2026-06-01T17:00";
    listed_number_counts_noun: -50 [prose, noun_ahead, behind(Comma | And | Filler)]
        "en" "monthly on the 20th, 12 cyclists" => "[monthly on the 20th] from 2026-03-20, 2026-04-20, 2026-05-20";
}

RecurringDays [] {
    position_counts_noun: -12 [prose, noun_ahead, !form(Shared)]
        "tr" "her sabah 7.40'ta 3. duraktan" => "[her sabah 7.40'ta] from 2026-03-12T07:40, 2026-03-13T07:40, 2026-03-14T07:40";
    day_in_words_needs_month: -50 [prose, !opens(Digits), !closes(Digits), !form(Shared)]
        "es" "dale un libro a cada uno" => "[]";
    bare_day_needs_marker: -50 [form(Weak), any([noun_ahead], [!any(
            [behind(Weekday), !numbered_weekdays, one_word, !ahead(To | Dash)],
            [near(Unit), any([behind(Article | On | Every | Unit)], [ahead(Of)], [ahead(Every), any([!prose], [behind(And | Comma)])])])])]
        "en" "every Monday 20 runners meet" => "[every Monday] from 2026-03-16, 2026-03-23, 2026-03-30";
}

RecurringDates [] {
    listed_months_share_no_day: -50 [form(Opened), form(Listed)]
        "en" "every January and July 5" => "error";
    day_stands_after_month: -50 off [form(Trailed)]
        "zh" "每月5日6月除外" => "from 2026-04-05, 2026-05-05, 2026-07-05";
}

RecurringBounds [] {
    hour_is_no_day: -50 [has(Weekday), !has(Day | Step | Anchor), end_has(Weekday)]
        "es" "de lunes a viernes de 9 a 18" => "from 2026-03-11T09:00, 2026-03-12T09:00, 2026-03-13T09:00";
    month_to_time: -50 [has(LongPeriod), has(Month), end_has(Clock)]
        "fr" "chaque année le premier lundi de janvier à 00:00 du 7 janvier 2030 au 1er janvier 2060" => "from 2030-01-07T00:00, 2031-01-06T00:00, 2032-01-05T00:00";
}

// What is left out of running text.
Expression [] {
    one_more_expression: -3 []
        "en" "on 5 sat Friday" => "[Friday] 2026-03-13";
    expression_cuts_date: -10 [touches_behind, any([behind(YearLabel | MonthLabel | DayLabel), opens(Digits | Number | Multiplier | Portion)], [behind(Digits), opens(YearLabel | MonthLabel | DayLabel)])]
        "ja" "日付は2016年8月5日であるべき" => "[2016年8月5日] 2016-08-05";
    step_and_day_leave_month: -50 [opens(Step), opens_then(Digits), closes(Digits), month_ahead]
        "en" "these 2 may help" => "[]";
}

OtherWord [] {
    word_left_out: -1 []
        "en" "Sat/Sun" => "[Sat/Sun] 2026-03-14/2026-03-16";
    marker_left_out: -2 [!opens(At | On | Of | Article | Filler | Comma | Dot | Colon), !blocked]
        "en" "3pm UTC" => "[3pm UTC] 2026-03-11T15:00";
    name_left_out: -3 [!blocked, any([form(Listed)], [opens(Month | Weekday | Unit | Season | Holiday | DayPart | Phrase | DayOffset | Clock | Now | Weekend | Workweek
            | Count | Fraction | Step | Every | OClock | Meridiem)])]
        "en" "it took 3 days" => "[3 days] P3D";
    firm_name_left_out: -6 [!weak, !blocked, any([form(Listed), !opens(MinutesPast | MinutesTo | TowardHour)],
            [opens(Month | Weekday | Season | Holiday | DayPart | Phrase | DayOffset | Clock | Now | Weekend | Workweek | Every)])]
        "en" "due EOY" => "[EOY] 2026-12-31";
    timestamp_left_out: -20 [opens(Timestamp | Interval)]
        "de" "IMG_20250314_092653.jpg" => "[20250314_092653] 2025-03-14T09:26:53";
    marked_name: 20 [capital, opens(Month | Weekday | Season | Holiday | DayPart | Every | Clock), any([led_by(Name), !weak_behind], [trailed_by(Name), capital_ahead, !weak_ahead])]
        "de" "Herr Sonntag ruft an" => "[]";
    given_name: 12 [capital, opens(GivenName), any([noun_ahead, capital_ahead], [ahead(Dash), touches_ahead, further_ahead(Unknown)]), !behind(On | Digits | OrdinalMark | Of | Step | Until | Since | Portion | Before | After)]
        "en" "see April Jones" => "[]";
    capital_marks_given_name: 12 off [capital, opens(GivenName), opens(Month), noun_ahead, !capital_ahead, !behind(On | Digits | OrdinalMark | Of | Step | Until | Since | From | To | Portion | Before | After | Article)]
        "es" "Julio vive aquí" => "[]";
    given_name_acts: 16 [capital, opens(GivenName), any([led_by(Name), weak_behind], [trailed_by(Name), weak_ahead]), !ahead(Digits), !behind(On | Digits | OrdinalMark | Of | Step | Until | Since | From | To)]
        "en" "June said Thursday works" => "[Thursday] 2026-03-12";
}

OtherNumber [] {
    number_left_out: -6 []
        "en" "see you May 5, 2027" => "[May 5, 2027] 2027-05-05";
    two_numbers_left_out: -6 [form(Dash | Colon | Slash | LongYear | Listed)]
        "en" "Saturday 10-12" => "[Saturday 10-12] 2026-03-14T10:00/2026-03-14T12:00";
    pair_needs_claim: -50 [form(Listed), any([digits(4)], [!led_by(Numbered | Age), !trailed_by(Counted | Measure | Age), !beside_symbol, !contest])]
        "en" "sales in 2007 and 2009" => "[2007] 2007; [2009] 2009";
    unknown_noun_beside_number: 3 [any([noun_behind], [noun_ahead], [behind(For), !behind(At | On)]), !digits(4), !form(Slash | Colon | Seconds), !closes(OrdinalMark)]
        "en" "we sold 4 this evening" => "[this evening] 2026-03-11T18:00/2026-03-11T22:00";
    result_of_contest: 14 [contest, !form(LongYear), !month_ahead, !ahead(Meridiem | OClock | Unit), !behind(At | Until), any(
            [form(Dash)], [form(Listed), !rising, !behind(From)], [form(Colon), !second_multiple_of(5)], [form(Slash), !behind(On), any([second_within(5, 5)], [second_multiple_of(10)], [!rising, form(ShortSecond), !touches_ahead])])]
        "de" "gestern 21:19 gewonnen" => "[gestern] 2026-03-10";
}

// A word or a sign beside a number says what it is, unless it has the words or the shape of a date or a time.
OtherNumber [any([!month_ahead], [beside_symbol], [capital_ahead, further_ahead(Name)]), !any([form(Listed), behind(Month | At)]), !form(Colon | LongYear), !ahead(OClock | DayLabel | MonthLabel | YearLabel), !any([ahead(Meridiem), !ahead(On)]), any(
        [any([led_by(Numbered)], [led_by(Age), within(0, 120)]), !behind(At), !ahead(Unit), !any([touches_ahead, trailed_by(At | On), !ahead(Filler | Comma)]),
            !any([form(Slash), any([padded], [!form(ShortSecond), second_within(0, 9)], [ahead(At)])], [form(Dot), closes(OrdinalMark), digits(2), second_within(1, 12)])],
        [trailed_by(Counted | Age), !any([behind(At), !behind(Filler | On), within(0, 24), one_word]), !any([form(Slash), touches_ahead])],
        [trailed_by(Measure)], [beside_symbol], [address_ahead], [capital_ahead, further_ahead(Name)])] {
    claimed_number: 10 []
        "en" "room 2.15 on Thursday" => "[Thursday] 2026-03-12";
    claimed_pair: 12 [form(Dash | Slash | Listed)]
        "pt" "páginas 10 a 12 amanhã" => "[amanhã] 2026-03-12";
}

// The resolver asks for these.
Nowhere [] {
    digital_hour_in_either_half: 0 off []
        "en" "tomorrow at 3:15" => "2026-03-12T15:15";
    passed_hour_is_later_today: 0 off []
        "en" "at 8" => "2026-03-11T20:00";
}

}
