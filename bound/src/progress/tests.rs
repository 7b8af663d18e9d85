use super::*;

#[test]
fn the_time_left_follows_from_the_pace_so_far() {
    let after = |done, seconds| status("sweeping", done, 400, Duration::from_secs(seconds));
    assert_eq!(after(0, 5), "  0% sweeping");
    assert_eq!(after(100, 5), " 25% sweeping, about 15 s left");
    assert_eq!(after(100, 60), " 25% sweeping, about 3 min left");
    assert_eq!(after(200, 9000), " 50% sweeping, about 2.5 h left");
}
