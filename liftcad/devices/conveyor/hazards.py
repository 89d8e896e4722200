"""The conveyor's hazard analysis."""

from liftcad.model.product import Hazard

HAZARDS = (
    Hazard(
        "Fingers or straps are drawn in between belt and pulley or roller",
        "Crushing",
        "A nip guard 5 mm from each pulley, the rear one riding on the take-up; a bar on both "
        "sides of each return roller; side plates; guides that cover the belt's edges",
        "Emergency stops at both ends and at the winch; keep people from under the belt",
    ),
    Hazard(
        "Luggage slides back or falls off",
        "Injury, or loss overboard",
        "A grip-top belt at no more than 30°, and side guides",
        "Set the leg for the tide; rig a net between ship and quay; nobody may ride the belt",
    ),
    Hazard(
        "Power fails with the belt loaded",
        "The belt runs back",
        "A spring-applied brake that holds the full belt without the worm gear's friction",
        "Wire the brake to close at once; the controller must brake a descending load",
    ),
    Hazard(
        "A rope, its fixing or the winch fails, or power fails while folding",
        "The conveyor falls",
        "Two ropes, each strong enough for the whole load; dead turns and at least three clamps; "
        "a spring-applied brake",
        "Fold it only empty, with a horn and hold-to-run controls; keep the quay clear; "
        "inspect the ropes to ISO 4309",
    ),
    Hazard(
        "The motor starts with the crank fitted, or the crank kicks back",
        "Blows to hands and head",
        "The crank's hub opens a switch in the motor's circuit; the brake closes when its "
        "lever is let go",
        "Wire the switch as a safety circuit; hold the crank before easing the brake",
    ),
    Hazard(
        "The winch pulls against the sea rest, the latch or a snag",
        "Ropes or frame break",
        "Rubber buffers at the sea rest; a switch in each latch lever",
        "A limit switch at 88° and an overload limiter; wire the levers to block the winch",
    ),
    Hazard(
        "Wind or list holds the conveyor up while the winch pays out",
        "The ropes go slack, and it drops into them",
        "Its weight lies outboard of the hinges when stowed; a slack-rope switch on each rope",
        "Wire either switch to stop the paying out; push it off the rest by hand if the ship "
        "lists away from the quay",
    ),
    Hazard(
        "The ropes lie slack in work",
        "Turns loosen and cross, or a rope leaves its sheave, and is damaged",
        "Sprung rollers hold the turns on the drum; the beam keeps the ropes in their sheaves",
        "Pay out no more than the tide needs; see that the ropes hang free before folding",
    ),
    Hazard(
        "The leg folds or shortens under load",
        "The quay end drops",
        "Self-retaining pins at fold and telescope; the leg is checked at its greatest lean",
        "Draw pins only while the conveyor hangs on its ropes; pin the leg folded for sea",
    ),
    Hazard(
        "The ship ranges or the tide turns",
        "The leg is dragged, or leaves the quay",
        "Wheels that roll toward the ship and away; a small side load on leg and hinges, "
        "which does not cover wheels that skid along the quay",
        "Tend the moorings and keep the ropes slack; lift the conveyor clear when the ship ranges "
        "or it is unattended",
    ),
    Hazard(
        "It breaks loose at sea",
        "It falls outboard",
        "Two latches sized for ship motion and storm without the ropes, worked from the deck",
        "See that both bolts are home, and padlock the levers before sailing",
    ),
    Hazard(
        "Hands are caught at the hinges, the sea rest, a sheave or the drum",
        "Crushing or shearing",
        "A bolted guard encloses the drum; the latches need no hand near the sea rest; all move "
        "slowly, and only while folding",
        "Put the controls where the operator sees them all; keep passengers away while folding",
    ),
    Hazard(
        "Seawater reaches metal or wiring",
        "Corrosion, short circuits, fire",
        "Stainless steel, bushes that need no grease, and motors to IP56",
        "Protect and fuse the cables; rinse it with fresh water; survey it every year",
    ),
)
