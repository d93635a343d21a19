//! A scoreboard as a table.

use super::scoreboard::Scoreboard;
use crate::console::output;

pub fn table(board: &Scoreboard) -> String {
    let mut text =
        "Subtask  Constraint            Cases    Slowest     Memory  Points  Verdict\n".to_owned();
    for row in board.rows() {
        text += &format!(
            "{:<7}  {:18}  {:>7}  {:>9}  {:>9}  {:>6}  {}\n",
            row.subtask.number,
            row.subtask.constraint,
            format!("{}/{}", row.passed(), row.outcomes.len()),
            row.most(|judged| Some(judged.run.time())).map_or("-".to_owned(), output::milliseconds),
            row.most(|judged| judged.run.memory).map_or("-".to_owned(), output::megabytes),
            format!("{}/{}", row.points(), row.subtask.points),
            output::paint(row.verdict(), row.points() > 0),
        );
    }
    let (earned, possible) = board.score();
    text + &format!("Score: {earned}/{possible}\n")
}
