import hydrokit as hk
from hydrokit.practice import Problem, between, one_of

hydrant = Problem(
    "hydrant",
    "A fire hydrant",
    """A hydrant draws {flow} through {length} of {diameter} ductile-iron pipe (ε = 0.1 mm), from a
    main whose pressure head is {supply}. The street is level. Leave out fittings and velocity head.""",
    hints=["Friction takes its share first.", "Use Darcy-Weisbach, with Colebrook's f."],
    where=lambda flow, diameter: hk.velocity(flow, diameter) > 1.5,
    flow=between(10, 25, "L/s", step=0.5),
    length=between(80, 200, "m", step=10),
    diameter=one_of(100, 125, unit="mm"),
    supply=between(35, 50, "m", step=1),
)


@hydrant.part("m", working="h_f = f (L/D) v²/2g.")
def loss(flow: float, length: float, diameter: float) -> float:
    """How much head does the pipe take?"""
    return hk.Pipe(length, diameter, "ductile iron").head_loss(flow)


@hydrant.part("kPa", working="p = ρ g (supply − h_f).")
def pressure(supply: float, loss: float) -> float:
    """What pressure is left at the hydrant?"""
    return hk.pressure(supply - loss)


loss.slip("This looks like Fanning's factor. Darcy's is four times as large.", lambda right: right / 4)
pressure.slip("This is the main's pressure. Take off the loss.", lambda supply: hk.pressure(supply))
