"""Problems on friction in a pipe."""

import math

import hydrokit as hk
from hydrokit.practice import (
    Choice,
    Formula,
    Function,
    Number,
    Problem,
    Written,
    between,
    derived,
    fixed,
    one_of,
)

FANNING = "This looks like Fanning's factor. Darcy's is four times as large."
NATURAL_LOG = "This looks like the natural logarithm. In Python, base 10 is `log10`."
RADIUS = "This looks like the diameter used as a radius. The area is π D²/4."

sample_tap = Problem(
    "03-reynolds",
    "A sampling tap",
    "A tube of {diameter} bore feeds a turbidity meter with {flow} of water at 20 °C (ν = 1.00e-6 m²/s).",
    hints=[
        "Find the velocity first, from v = Q/A.",
        "Re = v D/ν, with D in metres. The limits are 2000 and 4000.",
    ],
    where=lambda flow, diameter: not 1700 < hk.reynolds(hk.velocity(flow, diameter), diameter) < 4500,
    quick=True,
    flow=between(0.2, 4, "L/min", step=0.1),
    diameter=one_of(8, 10, 12, unit="mm"),
)


@sample_tap.part(working="Re = v D/ν, with v = Q/A.")
def reynolds(flow: float, diameter: float) -> float:
    """What is the Reynolds number?"""
    return hk.velocity(flow, diameter) * diameter / 1e-6


reynolds.slip(RADIUS, lambda right: right / 4)
reynolds.slip("This looks like μ in place of ν. Divide μ by the density first.", lambda right: right / 1000)


@sample_tap.part(Choice(["laminar", "critical", "turbulent"]), "Laminar below Re 2000, turbulent above 4000.")
def regime(reynolds: float) -> str:
    """Which regime is the flow in?"""
    return "laminar" if reynolds < 2000 else "turbulent" if reynolds > 4000 else "critical"


relining = Problem(
    "03-scaling",
    "More water through less pipe",
    """A main loses {loss} to friction. A liner will cut its bore from {bore} to {lined_bore}, and the flow is
    to grow by {growth}. Take f as unchanged.""",
    hints=["You need neither the length nor f: work with ratios.", "The loss goes as Q²/D⁵."],
    quick=True,
    loss=between(6, 15, "m", step=0.5),
    bore=one_of(200, 250, 300, unit="mm"),
    lined_bore=derived(lambda bore: bore - 0.024, "mm"),
    growth=between(10, 40, "%", step=5),
)


@relining.part("m", "h₂ = h₁ (Q₂/Q₁)² (D₁/D₂)⁵.")
def new_loss(loss: float, bore: float, lined_bore: float, growth: float) -> float:
    """What will the loss be?"""
    return loss * (1 + growth) ** 2 * (bore / lined_bore) ** 5


new_loss.slip(
    "The loss grows with the square of the flow, not in step with it.",
    lambda right, growth: right / (1 + growth),
)
new_loss.slip(
    "You have D⁴, from the velocity head. L/D brings a fifth power.",
    lambda right, bore, lined_bore: right * lined_bore / bore,
)

dosing = Problem(
    "03-dosing-line",
    "A dosing line",
    """A pump doses {flow} of polymer solution into a settling tank, through {length} of {diameter} hose.
    The solution is syrupy: take it as an ordinary liquid with ν = {viscosity}.""",
    hints=["Work out Re before you choose a formula for f.", "In laminar flow f = 64/Re, whatever the wall."],
    flow=between(120, 300, "L/h", step=10),
    length=between(15, 40, "m", step=1),
    diameter=one_of(16, 20, 25, unit="mm"),
    viscosity=between(30, 80, "mm²/s", step=5),
)


@dosing.part(working="Re = v D/ν.")
def hose_reynolds(flow: float, diameter: float, viscosity: float) -> float:
    """What is the Reynolds number?"""
    return hk.velocity(flow, diameter) * diameter / viscosity


hose_reynolds.slip(RADIUS, lambda right: right / 4)
hose_reynolds.slip(
    "This is Re for water. Use the solution's viscosity.", lambda right, viscosity: right * viscosity / 1e-6
)


@dosing.part("m", "The flow is laminar, so f = 64/Re and h_f = f (L/D) v²/2g.")
def hose_loss(hose_reynolds: float, flow: float, length: float, diameter: float) -> float:
    """How much head does friction take?"""
    return 64 / hose_reynolds * length / diameter * hk.velocity_head(hk.velocity(flow, diameter))


hose_loss.slip("This looks like 16/Re, which is Fanning's factor. Darcy's is 64/Re.", lambda right: right / 4)
hose_loss.slip("The velocity head is v²/2g. Did the 2 go missing?", lambda right: 2 * right)

rising_main = Problem(
    "03-rising-main",
    "A rising main",
    """A pump lifts {flow} through {length} of cast-iron main of {diameter} bore (ε = {roughness}), to a tank
    whose surface is {lift} above the water in the well. The water is at 20 °C (ν = 1.00e-6 m²/s). Leave fittings out.""",
    hints=[
        "Go in order: v, then Re and ε/D, then f, then the loss.",
        "`hk.friction_factor(Re, roughness / diameter)` solves Colebrook. The pump must supply the lift and the loss.",
    ],
    where=lambda flow, diameter: 0.9 < hk.velocity(flow, diameter) < 1.8,
    flow=between(20, 80, "L/s"),
    length=between(800, 2500, "m", step=50),
    diameter=one_of(150, 200, 250, unit="mm"),
    roughness=fixed(0.25, "mm"),
    lift=between(25, 60, "m", step=1),
)


@rising_main.part("m/s", "v = Q/A.")
def velocity(flow: float, diameter: float) -> float:
    """What is the mean velocity?"""
    return hk.velocity(flow, diameter)


velocity.slip(RADIUS, lambda right: right / 4)


@rising_main.part(Number(tolerance=0.015), "Colebrook's equation, at Re = v D/ν and ε/D.")
def f(velocity: float, diameter: float, roughness: float) -> float:
    """What is Darcy's friction factor, to three significant figures?"""
    return hk.friction_factor(hk.reynolds(velocity, diameter), roughness / diameter)


f.slip(FANNING, lambda right: right / 4)
f.slip(
    NATURAL_LOG,
    lambda velocity, diameter, roughness: _passes(
        hk.reynolds(velocity, diameter), roughness / diameter, 20, math.e
    ),
)
f.slip(
    "64/Re holds only in laminar flow. Look at your Re.",
    lambda velocity, diameter: 64 / hk.reynolds(velocity, diameter),
)
f.slip(
    "This is f for a smooth wall. Cast iron is rough enough to matter.",
    lambda velocity, diameter: hk.friction_factor(hk.reynolds(velocity, diameter)),
)
f.slip(
    "This looks like ε in millimetres over D in metres. Put both in one unit.",
    lambda diameter, roughness: (2 * math.log10(1000 * roughness / diameter / 3.7)) ** -2,
)


@rising_main.part(Number("m", tolerance=0.015), "h_f = f (L/D) v²/2g.")
def head_loss(f: float, velocity: float, length: float, diameter: float) -> float:
    """How much head does friction take?"""
    return f * length / diameter * hk.velocity_head(velocity)


head_loss.slip(FANNING, lambda right: right / 4)
head_loss.slip("The velocity head is v²/2g. Did the 2 go missing?", lambda right: 2 * right)


@rising_main.part("m", "The pump supplies the lift and the loss.")
def pump_head(lift: float, head_loss: float) -> float:
    """What head must the pump give?"""
    return lift + head_loss


pump_head.slip(
    "Friction works against the pump: add the loss to the lift.", lambda lift, head_loss: lift - head_loss
)

solver = Problem(
    "03-colebrook-function",
    "Your own Colebrook solver",
    """The spreadsheet at your office uses f = 0.02 for every pipe. Replace it with a function that solves
    Colebrook's equation by repeated substitution, without calling `hk.friction_factor`.""",
    hints=[
        "Start with `def colebrook(reynolds, relative_roughness):` and a guess, `f = 0.02`.",
        "In a `for` loop, put f into the right-hand side, which gives 1/√f, and turn that back into f. Ten passes are plenty.",
    ],
)


def _passes(
    reynolds: float, relative_roughness: float, count: int, base: float = 10, guess: float = 0.02
) -> float:
    factor = guess
    for _ in range(count):
        factor = (-2 * math.log(relative_roughness / 3.7 + 2.51 / (reynolds * math.sqrt(factor)), base)) ** -2
    return factor


@solver.part(
    Function({"reynolds": (4e3, 1e7), "relative_roughness": (1e-6, 1e-2)}),
    "Repeat f = [−2 log₁₀(ε/3.7D + 2.51/(Re √f))]⁻² until f stops changing.",
)
def colebrook(reynolds: float, relative_roughness: float) -> float:
    """Write a function that returns Darcy's f in turbulent flow."""
    return hk.friction_factor(reynolds, relative_roughness)


colebrook.slip(
    NATURAL_LOG,
    lambda reynolds, relative_roughness: _passes(reynolds, relative_roughness, 20, math.e),
)
colebrook.slip(
    "This is f after a single pass. Feed the result back in, several times.",
    lambda reynolds, relative_roughness: _passes(reynolds, relative_roughness, 1),
)
colebrook.slip(
    "This is only the first pass. Is there a loop, and does `return` come after it?",
    lambda reynolds, relative_roughness: _passes(reynolds, relative_roughness, 1, guess=0.03),
)
colebrook.slip("Your function returns 1/√f. Turn that into f.", lambda right: right**-0.5)

first_estimate = Problem(
    "03-diameter-formula",
    "A diameter in the field",
    """On a site visit you want a first diameter from a pocket calculator. You know the flow Q, the length L and
    the head h that you can spend, and you will guess f.""",
    hints=[
        "Put v = 4Q/(π D²) into Darcy-Weisbach, so that D is the only unknown.",
        "Declare the symbols with `positive=True`, and `sp.solve` will leave out the complex roots.",
    ],
)


@first_estimate.part(
    Formula({"f": (0.01, 0.05), "L": (100, 5000), "Q": (0.005, 0.5), "h": (2, 60), "g": (9.805, 9.815)}),
    "D = [8 f L Q²/(π² g h)]^(1/5).",
)
def diameter_formula(f: float, L: float, Q: float, h: float, g: float) -> float:
    """Derive the diameter D."""
    return (8 * f * L * Q**2 / (math.pi**2 * g * h)) ** 0.2


diameter_formula.slip("You have a fourth root. The D in L/D makes it a fifth.", lambda right: right**1.25)
diameter_formula.slip(RADIUS, lambda right: right / 16**0.2)
diameter_formula.slip("This is D⁵. Take the fifth root.", lambda right: right**5)

spring = Problem(
    "03-spring-capacity",
    "What the spring can send",
    """A spring box at level {spring_level} feeds a village tank at level {tank_level}, through {length} of
    galvanised steel pipe of {diameter} bore (ε = {roughness}). The water is at 10 °C (ν = {viscosity}).
    Leave fittings out.""",
    hints=[
        "The flow grows until friction uses the whole fall, so you know h_f and not v.",
        "Guess f, get v from Darcy-Weisbach, then a better f from Re, and repeat. Or use the lesson's direct formula.",
    ],
    spring_level=between(640, 680, "m", step=1),
    tank_level=between(590, 620, "m", step=1),
    length=between(1.5, 4, "km", step=0.1),
    diameter=one_of(50, 65, 80, unit="mm"),
    roughness=fixed(0.1, "mm"),
    viscosity=fixed(1.31e-6, "m²/s"),
)


@spring.part("m/km", "i = fall / L.")
def gradient(spring_level: float, tank_level: float, length: float) -> float:
    """What hydraulic gradient is available?"""
    return (spring_level - tank_level) / length


@spring.part("L/s", "v√f = √(2 g D i) gives Re √f, Colebrook gives 1/√f, and so v. Then Q = v A.")
def capacity(gradient: float, diameter: float, roughness: float, viscosity: float) -> float:
    """What flow reaches the tank?"""
    return hk.Pipe(1, diameter, roughness, liquid=hk.Liquid(kinematic_viscosity=viscosity)).flow(gradient)


capacity.slip(
    "This is the flow for a guess of f = 0.02. Check f at the Re that you found, and go round again.",
    lambda gradient, diameter: hk.Pipe(1, diameter, friction=0.02).flow(gradient),
)
capacity.slip(
    "This is Torricelli's flow, with no friction. In a long pipe friction takes nearly all the head.",
    lambda spring_level, tank_level, diameter: hk.orifice_flow(spring_level - tank_level, diameter, 1),
)

OUTSIDE = (0.110, 0.160, 0.200, 0.250, 0.315)
BORES = (0.0968, 0.141, 0.1762, 0.2204, 0.2776)


def _exact_bore(flow: float, head: float, length: float) -> float:
    return hk.size_pipe(flow, head, length, "hdpe").required_diameter


def _tempting(flow: float, head: float, length: float) -> bool:
    """Whether a pipe's outside diameter would do, although its bore would not."""
    needed = _exact_bore(flow, head, length)
    return any(
        1.02 * bore < needed < 0.98 * outside for bore, outside in zip(BORES[:-1], OUTSIDE, strict=False)
    )


new_main = Problem(
    "03-choose-a-pipe",
    "Ordering the pipe",
    """A new district needs {flow} through {length} of HDPE main (ε = 0.01 mm, ν = 1.00e-6 m²/s), and there is
    {head} of head to spend. HDPE is sold by its outside diameter. The supplier has {outside}, with walls
    of {wall}.""",
    hints=[
        "Guess f, find D from Darcy-Weisbach, update f at that D, and repeat.",
        "The bore is the outside diameter less two walls. It must be at least the diameter that you found.",
    ],
    where=_tempting,
    flow=between(15, 70, "L/s", step=1),
    length=between(1.5, 5, "km", step=0.1),
    head=between(12, 40, "m", step=1),
    outside=fixed([110, 160, 200, 250, 315], "mm"),
    wall=fixed([6.6, 9.5, 11.9, 14.8, 18.7], "mm"),
)


@new_main.part("mm", "Repeat D = [8 f L Q²/(π² g h)]^(1/5), updating f each time.")
def exact_bore(flow: float, head: float, length: float) -> float:
    """What bore would use exactly the available head?"""
    return _exact_bore(flow, head, length)


exact_bore.slip(FANNING, lambda right: right / 4**0.2)


@new_main.part("mm", "The smallest pipe whose bore, outside less two walls, is at least the exact one.")
def order(exact_bore: float) -> float:
    """Which outside diameter do you order?"""
    return next(outside for outside, bore in zip(OUTSIDE, BORES, strict=True) if bore >= exact_bore)


order.slip(
    "That pipe is large enough outside, but the water flows inside. Take off two walls.",
    lambda exact_bore: next(outside for outside in OUTSIDE if outside >= exact_bore),
)


@new_main.part(Number("m", tolerance=0.015), "Darcy-Weisbach in the bore of the chosen pipe.")
def actual_loss(order: float, flow: float, length: float) -> float:
    """How much head does that pipe lose at the design flow?"""
    bore = next(bore for outside, bore in zip(OUTSIDE, BORES, strict=True) if math.isclose(outside, order))
    return hk.Pipe(length, bore, "hdpe").head_loss(flow)


actual_loss.slip(
    "This is the loss in a bore equal to the outside diameter. Take off two walls.",
    lambda order, flow, length: hk.Pipe(length, order, "hdpe").head_loss(flow),
)


def _hazen_williams(c: float, diameter: float, gradient: float) -> float:
    return 0.2785 * c * diameter**2.63 * gradient**0.54


old_main = Problem(
    "03-old-main",
    "Clean it or replace it?",
    """A cast-iron gravity main, {length} long and {diameter} in bore, has {head} of fall. It was designed with
    C = 130, but a meter shows that it now carries only {measured}. The town will need {needed}. Cleaning and
    lining would bring it to C = 125 and take 10 mm off the bore, for a third of the price of a new main.""",
    hints=[
        "Turn Q = 0.2785 C D^2.63 i^0.54 round for C, with Q in m³/s and D in m.",
        "The fall, and so the gradient, is the same after lining. Both C and D change.",
    ],
    length=between(3, 8, "km", step=0.5),
    diameter=one_of(200, 250, 300, unit="mm"),
    head=between(20, 45, "m", step=1),
    measured=derived(
        lambda length, diameter, head: _hazen_williams(70 + head / 2, diameter, head / length), "L/s"
    ),
    needed=derived(
        lambda length, diameter, head: _hazen_williams(102 if head % 2 else 124, diameter, head / length),
        "L/s",
        digits=2,
    ),
)


@old_main.part(working="C = Q / (0.2785 D^2.63 i^0.54).")
def c_today(measured: float, diameter: float, head: float, length: float) -> float:
    """What is C today?"""
    return measured / _hazen_williams(1, diameter, head / length)


c_today.slip("This looks like a gradient in m/km. The formula wants m/m.", lambda right: right / 1000**0.54)
c_today.slip(
    "0.3546 and D^0.63 give the velocity. For the flow, use 0.2785 and D^2.63.",
    lambda right, diameter: right * hk.area(diameter),
)


@old_main.part("L/s", "Q = 0.2785 C D^2.63 i^0.54, with C = 125 and the narrower bore.")
def lined_flow(diameter: float, head: float, length: float) -> float:
    """What would the lined main carry?"""
    return _hazen_williams(125, diameter - 0.01, head / length)


lined_flow.slip(
    "The lining takes 10 mm off the bore, and D has a power of 2.63.",
    lambda diameter, head, length: _hazen_williams(125, diameter, head / length),
)


@old_main.part(Choice(["lining is enough", "more pipe is needed"]), "Compare the lined flow with the need.")
def advice(lined_flow: float, needed: float) -> str:
    """What do you tell the town?"""
    return "lining is enough" if lined_flow >= needed else "more pipe is needed"


@old_main.part(Written())
def doubts() -> str:
    """Besides a rough wall, what could explain the low flow, and how would you find out before spending?"""
    return (
        "A valve left partly shut, air trapped at a summit, a leak upstream of the meter, or a meter that reads "
        "low. Measure the pressure along the main: roughness gives an even slope, and an obstruction a step"
    )
