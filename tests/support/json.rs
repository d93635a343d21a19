//! A strict JSON parser, so that tests read the output as a script would.

use std::ops::Index;

#[derive(Debug, PartialEq)]
pub enum Json {
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    pub fn parse(mut text: &str) -> Json {
        let json = value(&mut text);
        assert_eq!(text, "\n");
        json
    }

    pub fn number(&self) -> f64 {
        match self {
            Json::Number(number) => *number,
            other => panic!("not a number: {other:?}"),
        }
    }

    pub fn text(&self) -> &str {
        match self {
            Json::Text(text) => text,
            other => panic!("not a string: {other:?}"),
        }
    }

    pub fn items(&self) -> &[Json] {
        match self {
            Json::Array(items) => items,
            other => panic!("not an array: {other:?}"),
        }
    }

    pub fn integers(&self) -> Vec<u32> {
        self.items().iter().map(|item| item.number() as u32).collect()
    }
}

impl Index<&str> for Json {
    type Output = Json;

    fn index(&self, key: &str) -> &Json {
        match self {
            Json::Object(members) => &members.iter().find(|(name, _)| name == key).expect(key).1,
            other => panic!("not an object: {other:?}"),
        }
    }
}

fn eat(text: &mut &str, wanted: &str) -> bool {
    text.strip_prefix(wanted).map(|rest| *text = rest).is_some()
}

fn take<'a>(text: &mut &'a str, length: usize) -> &'a str {
    let taken;
    (taken, *text) = text.split_at(length);
    taken
}

fn value(text: &mut &str) -> Json {
    if eat(text, "[") {
        Json::Array(list(text, "]", value))
    } else if eat(text, "{") {
        Json::Object(list(text, "}", |text| {
            let name = string(text);
            assert!(eat(text, ":"));
            (name, value(text))
        }))
    } else if text.starts_with('"') {
        Json::Text(string(text))
    } else {
        match take(text, text.find([',', ']', '}']).unwrap()) {
            "null" => Json::Null,
            word @ ("true" | "false") => Json::Bool(word == "true"),
            number => {
                Json::Number(number.parse().ok().filter(|number: &f64| number.is_finite()).unwrap())
            }
        }
    }
}

fn list<T>(text: &mut &str, end: &str, item: fn(&mut &str) -> T) -> Vec<T> {
    let mut items = Vec::new();
    while !eat(text, end) {
        assert!(items.is_empty() || eat(text, ","));
        items.push(item(text));
    }
    items
}

fn string(text: &mut &str) -> String {
    assert!(eat(text, "\""));
    let mut string = String::new();
    loop {
        string += take(text, text.find(|c| c < ' ' || c == '"' || c == '\\').unwrap());
        if eat(text, "\"") {
            return string;
        }
        assert!(eat(text, "\\"), "a raw control character");
        string.push(match take(text, 1) {
            "n" => '\n',
            "\"" => '"',
            "\\" => '\\',
            "u" => char::from_u32(u32::from_str_radix(take(text, 4), 16).unwrap()).unwrap(),
            other => panic!("unexpected escape {other}"),
        });
    }
}
