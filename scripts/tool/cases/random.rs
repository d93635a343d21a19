//! Seeded random numbers (SplitMix64), the same on every platform.

pub struct Random(pub u64);

impl Random {
    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut bits = self.0;
        for (shift, factor) in [(30, 0xBF58_476D_1CE4_E5B9), (27, 0x94D0_49BB_1331_11EB)] {
            bits = (bits ^ bits >> shift).wrapping_mul(factor);
        }
        bits ^ bits >> 31
    }

    /// A number from 0 to `bound - 1`.
    pub fn below(&mut self, bound: u32) -> u32 {
        (self.word() % u64::from(bound)) as u32
    }

    /// A number from 0 to `bound - 1`, with every count of digits about as likely.
    pub fn any_length(&mut self, bound: u32) -> u32 {
        let digits = 1 + self.below((bound - 1).to_string().len() as u32);
        self.below(bound.min(10_u32.saturating_pow(digits)))
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len() as u32) as usize]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }
}
