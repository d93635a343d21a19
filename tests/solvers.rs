//! Brute force, the reference and the solution agree.

use crate::making::generate::Design;
use crate::making::random::Random;
use crate::solution;
use crate::support::statement::{brute_force, catch};
use crate::task::pond::{Fish, Pond, MAX_M, MAX_N, MAX_W};
use crate::task::reference::{self, Best};
use crate::task::subtasks::SUBTASKS;
use catfish_farm::max_weights;
use std::panic;

fn solve(pond: &Pond) -> i64 {
    let [x, y, w]: [Vec<_>; 3] = [0, 1, 2]
        .map(|field| pond.fish.iter().map(|fish| [fish.x, fish.y, fish.w][field] as i32).collect());
    max_weights(pond.n as i32, pond.fish.len() as i32, &x, &y, &w)
}

/// Asserts that both solvers agree and that the reference's piers catch as much. Returns the weight.
fn agreed(pond: &Pond) -> i64 {
    let Best { weight, piers } = reference::solve(pond);
    assert_eq!((solve(pond), catch(pond, &piers)), (weight, weight), "on\n{pond}");
    weight
}

pub fn random_pond(random: &mut Random, max_n: u32) -> Pond {
    let subtask = &SUBTASKS[random.below(16).min(7) as usize];
    let pond = Design::random(random, subtask, max_n).pond();
    assert!(subtask.admits(&pond) && pond.is_valid(), "a bad design:\n{pond}");
    pond
}

#[test]
fn all_three_agree_on_every_placement_up_to_four_by_four() {
    let mut random = Random(1);
    for n in 2..=4 {
        for cells in 1..1_u32 << (n * n) {
            let heaviest = random.pick(&[1, 5, MAX_W]);
            let fish: Vec<_> = (0..n * n)
                .filter(|cell| cells >> cell & 1 == 1)
                .map(|cell| Fish { x: cell / n, y: cell % n, w: 1 + random.below(heaviest) })
                .collect();
            let pond = Pond { n, fish };
            assert_eq!(agreed(&pond), brute_force(&pond), "on\n{pond}");
        }
    }
}

#[test]
fn all_three_agree_on_random_small_ponds() {
    let mut random = Random(2);
    for (max_n, count) in [(5, 3000), (6, 300), (7, 12)] {
        for _ in 0..count {
            let pond = random_pond(&mut random, max_n);
            assert_eq!(agreed(&pond), brute_force(&pond), "on\n{pond}");
        }
    }
}

#[test]
fn the_solution_agrees_with_the_reference_up_to_full_size() {
    let mut random = Random(3);
    for (max_n, count) in [(12, 20_000), (100, 2000), (3000, 60), (MAX_N, 6)] {
        for _ in 0..count {
            assert!(agreed(&random_pond(&mut random, max_n)) > 0);
        }
    }
}

#[test]
fn mirroring_and_shuffling_change_nothing() {
    let mut random = Random(4);
    for max_n in (2..1000).chain([MAX_N; 3]) {
        let mut pond = random_pond(&mut random, max_n);
        let before = solve(&pond);
        random.shuffle(&mut pond.fish);
        assert_eq!(solve(&pond), before, "shuffled:\n{pond}");
        pond.fish.iter_mut().for_each(|fish| fish.x = pond.n - 1 - fish.x);
        assert_eq!(solve(&pond), before, "mirrored:\n{pond}");
    }
}

#[test]
fn the_largest_sum_is_exact() {
    let fish: Vec<_> =
        (0..MAX_M).map(|i| Fish { x: i / MAX_N * 2, y: i % MAX_N, w: MAX_W }).collect();
    assert_eq!(agreed(&Pond { n: MAX_N, fish }), 300_000_000_000_000);
}

#[test]
fn long_rows_and_tall_columns_side_by_side_are_exact() {
    let mut random = Random(8);
    let cells: [fn(u32) -> (u32, u32); 3] = [
        |i| (i / MAX_N, i % MAX_N),
        |i| (i / MAX_N * 2 + 1, i % MAX_N),
        |i| (i % MAX_N, i / MAX_N * 40_000),
    ];
    for cell in cells {
        let fish = (0..MAX_M).map(cell).map(|(x, y)| Fish { x, y, w: 1 + random.below(MAX_W) });
        let pond = Pond { n: MAX_N, fish: fish.collect() };
        assert_eq!(agreed(&pond), solution::answer(pond.to_string().as_bytes(), true).unwrap());
    }
}

#[test]
fn a_call_outside_the_constraints_panics_with_the_reason() {
    type Call = fn() -> i64;
    let calls: [(Call, &str); 11] = [
        (|| max_weights(1, 1, &[0], &[0], &[1]), "N is 1, allowed 2 to 100000"),
        (|| max_weights(100_001, 1, &[0], &[0], &[1]), "N is 100001"),
        (|| max_weights(2, 0, &[], &[], &[]), "M is 0, allowed 1 to 300000"),
        (|| max_weights(2, 300_001, &[], &[], &[]), "M is 300001"),
        (|| max_weights(2, 1, &[0], &[0, 1], &[1]), "must each have M elements"),
        (|| max_weights(2, 1, &[-1], &[0], &[1]), "X is -1, allowed 0 to 1"),
        (|| max_weights(2, 1, &[0], &[2], &[1]), "Y is 2, allowed 0 to 1"),
        (|| max_weights(2, 1, &[0], &[0], &[0]), "W is 0"),
        (|| max_weights(2, 1, &[0], &[0], &[1_000_000_001]), "W is 1000000001"),
        (|| max_weights(3, 3, &[1, 0, 1], &[2, 2, 2], &[1, 1, 1]), "share the cell (1, 2)"),
        // More fish in a column than it has rows.
        (
            || max_weights(2, 200_000, &[1; 200_000], &[1; 200_000], &[1; 200_000]),
            "share the cell (1, 1)",
        ),
    ];
    for (call, reason) in calls {
        let message: String = *panic::catch_unwind(call).unwrap_err().downcast().unwrap();
        assert!(message.contains(reason), "{message:?} lacks {reason:?}");
    }
}
