//! CLDR's rules for spelling numbers out (RBNF), as far as whole numbers up to a thousand need them.

use serde_json::Value;

use super::data::{members, text};

/// Deeper than any chain of rule sets that ends.
const MAX_DEPTH: u8 = 12;

/// One language's rule sets of one kind, by name.
#[derive(Clone, Copy)]
pub(super) struct Rules<'a> {
    pub(super) sets: &'a Value,
    /// Which form to take where a rule has one for each plural category.
    pub(super) form: usize,
}

impl<'a> Rules<'a> {
    /// The names of the public rule sets.
    pub(super) fn names(self) -> impl Iterator<Item = &'a str> {
        let names = members(self.sets).map(|(name, _)| name.as_str());
        names.filter(|name| name.starts_with('%') && !name.starts_with("%%"))
    }

    /// A number by the named rule set.
    pub(super) fn spell(self, set: &str, number: u32) -> Option<String> {
        Some(self.by_set(set, number, 0)?.replace('\u{AD}', ""))
    }

    fn by_set(self, set: &str, number: u32, depth: u8) -> Option<String> {
        let rules = self.sets[set].as_array().filter(|_| depth < MAX_DEPTH)?;
        let mut rules = rules.iter().filter_map(|rule| Some((range(text(&rule[0]))?, &rule[1])));
        let ((_, divisor), body) = rules.rfind(|((base, _), _)| *base <= number)?;
        let body = text(body).strip_suffix(';')?;
        let body =
            optional(body.strip_prefix('\'').unwrap_or(body), !number.is_multiple_of(divisor));
        let (mut spelled, mut rest) = (String::new(), body.as_str());
        while let Some((at, mark)) = rest.char_indices().find(|(_, c)| "←→=$".contains(*c)) {
            let (inside, after) = rest[at + mark.len_utf8()..].split_once(mark)?;
            let part = match mark {
                '←' => number / divisor,
                '→' => number % divisor,
                _ => number,
            };
            spelled += &rest[..at];
            spelled += &match inside {
                _ if mark == '$' => self.plural_form(inside)?.to_owned(),
                "" => self.by_set(set, part, depth + 1)?,
                _ if inside.starts_with('%') => self.by_set(inside, part, depth + 1)?,
                _ => part.to_string(),
            };
            rest = after.strip_prefix('→').filter(|_| mark == '→').unwrap_or(after);
        }
        Some(spelled + rest)
    }

    /// From `(ordinal,one{st}other{th})`.
    fn plural_form(self, forms: &str) -> Option<&str> {
        let forms = forms.split('{').skip(1).filter_map(|form| Some(form.split_once('}')?.0));
        forms.take(self.form + 1).last()
    }
}

/// The first number of a rule and what it divides by, from `20` or `1100/100`.
fn range(descriptor: &str) -> Option<(u32, u32)> {
    let (base, radix) = descriptor.split_once('/').unwrap_or((descriptor, "10"));
    let (base, radix): (u32, u32) = (base.parse().ok()?, radix.parse().ok()?);
    Some((base, radix.pow(base.checked_ilog(radix).unwrap_or(0))))
}

/// Settles `[with a remainder]` and `[with a remainder|without]`.
fn optional(body: &str, has_remainder: bool) -> String {
    let Some((before, (inside, after))) =
        body.split_once('[').and_then(|(before, rest)| Some((before, rest.split_once(']')?)))
    else {
        return body.to_owned();
    };
    let (with, without) = inside.split_once('|').unwrap_or((inside, ""));
    [before, if has_remainder { with } else { without }, after].concat()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rules_divide_refer_and_choose() {
        let sets = serde_json::json!({
            "%plain": [["-x", "minus →→;"], ["1", "a;"], ["2", "b;"], ["20", "←←ty[-→→];"]],
            "%nth": [["0", "=%plain=th;"], ["20", "←%plain←[ty →→|tieth];"]],
            "%digits": [["0", "=#,##0=$(ordinal,one{st}other{th})$;"]],
            "%%endless": [["0", "=%%endless=;"]],
        });
        let rules = Rules { sets: &sets, form: 1 };
        let spell = |set, number| rules.spell(set, number).unwrap();
        assert_eq!([spell("%plain", 20), spell("%plain", 21)], ["bty", "bty-a"]);
        assert_eq!([spell("%nth", 20), spell("%nth", 22)], ["btieth", "bty bth"]);
        assert_eq!(spell("%digits", 7), "7th");
        assert_eq!(rules.spell("%%endless", 1), None);
        assert_eq!(rules.names().count(), 3);
    }
}
