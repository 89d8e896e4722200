"""The roles of the conveyor's parts, which its checks and its assembly share."""

BELT, RETURN_ROLLER = "Belt", "Return roller"
RETURN_TUBE = "Return pulley tube"
RETURN_AXLE, RETURN_BEARING = "Return pulley axle", "Return pulley bearing"
STRINGER, CROSS_MEMBER, RAIL, BRACE = "Stringer", "Cross member", "Slider rail", "Brace"
HEAD_PLATE, TAIL_PLATE, LEG_PLATE, ABUTMENT = "Head plate", "Tail plate", "Leg plate", "Abutment"
OUTER_TUBE, INNER_TUBE, LEG_TIE, WHEEL = "Outer leg tube", "Inner leg tube", "Leg tie", "Wheel"
LEG_PIVOT, LEG_LOCK, LEG_PIN, WHEEL_PIN = "Leg pivot", "Leg lock pin", "Telescope pin", "Wheel pin"
ROPE_LUG, ROPE_PIN = "Rope lug", "Rope pin"
SHEAVE, SHEAVE_AXLE, SHEAVE_BUSH = "Sheave", "Sheave axle", "Sheave bush"
SHEAVE_PLATE, CHEEK, CRANK = "Sheave plate", "Winch cheek", "Hand crank"
HINGE_PIN, HINGE_BUSH, FORK, BASE = "Hinge pin", "Hinge bush", "Bracket fork", "Bracket base"
LATCH_BOLT, LATCH_EYE, LATCH_FORK, BUFFER = "Latch bolt", "Latch eye", "Latch fork", "Buffer"
LATCH_LEVER, LATCH_CABLE = "Latch lever", "Latch cable"
POST, REST_ARM, REST_PLATE = "Post", "Sea rest arm", "Sea rest plate"
NIP_BAR, GUARD_LID, SLACK_SWITCH = "Roller nip bar", "Guard lid", "Slack-rope switch"
PRESSURE_ROLLER, PRESSURE_SPRING = "Pressure roller", "Pressure spring"


def handed(name: str, side: int) -> str:
    """Return the name of one of two mirror images, left or right as seen from the quay."""
    return f"{name} ({'right' if side > 0 else 'left'})"
