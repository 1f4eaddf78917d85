//! The keys of the format that the fit passes over on purpose.

/// What the fit shows only when it is asked to.
pub const OFFSETS: &str =
    "offsets from conicity and ply steer, unless you ask for them with --offsets";
pub const RING: &str = "belt dynamics, unless you ask for them with --ring";

/// What a file may hold that this model cannot show, by the beginnings of its keys.
pub const BEYOND: [(&str, &str); 10] = [
    ("offsets along x", "PHX PVX"),
    (
        "curves that differ between the two signs of the slip",
        "PEX4 PEY3 QEZ4",
    ),
    (
        "the effect of camber on the cornering stiffness, the trail and the shape of the curves",
        "PEY4 PEY5 PKY3 PKY5 QBZ4 QBZ5 QBZ6 QDZ3 QDZ4 QDZ10 QDZ11 QEZ5 QHZ3 QHZ4",
    ),
    (
        "offsets and camber under combined slip, and the arm of Fx",
        "RBX3 RHX RBY3 RBY4 RHY RVY SSZ",
    ),
    (OFFSETS, "PHY1 PHY2 PVY1 PVY2 QHZ1 QHZ2 QDZ6 QDZ7"),
    (
        "its own turn slip (here that follows from the physics)",
        "PDXP PKYP PDYP PHYP PECP QDTP QCRP QBRP QDRP",
    ),
    (
        "the offset of the overturning moment, and its change with pressure",
        "QSX1 QPX PPMX",
    ),
    (
        "changes of the rolling resistance and of the carcass with speed, load and force",
        "QSY2 QSY3 QSY4 QSY5 QSY6 PCFX1 PCFX2 PCFY1 PCFY2",
    ),
    (RING, "MBELT QTZ BELT_ FREQ_"),
    (
        "changes of the radius and of the vertical force with speed, camber and force",
        "Q_V2 Q_FCX Q_FCY Q_CAM Q_FYS QV QFCX QFCY QFCG",
    ),
];
/// Other keys that it knows.
const OTHERS: &str = "Q_ QFZ QSY PCFX PCFY LGYR LMP LKYG LKG LIP LSGKP LSGAL PTX PTY ELLIPS_";

pub fn begins(key: &str, beginnings: &str) -> bool {
    beginnings.split(' ').any(|start| {
        key.strip_prefix(start)
            .is_some_and(|rest| start.ends_with('_') || rest.chars().all(|c| c.is_ascii_digit()))
    })
}

/// Whether this is a key of the format that the fit passes over on purpose.
pub fn is_known(key: &str) -> bool {
    begins(key, OTHERS) || BEYOND.iter().any(|(_, keys)| begins(key, keys))
}
